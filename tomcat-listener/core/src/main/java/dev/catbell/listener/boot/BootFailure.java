package dev.catbell.listener.boot;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.host.Throwables;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why a Spring Boot application gave up starting. Secrets are masked.
 *
 * @param reason whole sentences
 * @param trace empty where there is no exception
 * @param inBean the frames that led into the making of the bean that failed, innermost first; none if no bean did
 *
 */
public record BootFailure(String reason, String trace, List<StackTraceElement> inBean) {
    private static final String GAVE_UP = "The application gave up starting";
    private static final int LONGEST_TRACE = 32_000;
    private static final int LONGEST_MESSAGE = 400;
    private static final int MOST_CAUSES = 200;
    private static final int MOST_FRAMES = 100;

    /** {@code environment} has the secrets that the exception may quote. */
    static BootFailure of(@Nullable Throwable thrown, @Nullable Object environment) {
        if (thrown == null) {
            return new BootFailure(GAVE_UP + "; its log tells why.", "", List.of());
        }
        KnownSecrets secrets = secretsOf(environment);
        List<Throwable> chain = Throwables.innermost(thrown, MOST_CAUSES);
        Throwable root = chain.get(0);
        StringJoiner reason = new StringJoiner(" ");
        reason.add(GAVE_UP + ": "
                + subjectOf(chain)
                        .map(subject -> sentence(subject, secrets) + " Caused by ")
                        .orElse("") + sentence(root, secrets));
        // The key says more than the long name of the bean that it is bound to.
        beanOf(chain)
                .filter(bean -> chain.stream().noneMatch(BootFailure::isOfBinding))
                .ifPresent(bean ->
                        reason.add("It was creating the bean '" + ShownText.line(bean, LONGEST_MESSAGE) + "'."));
        return new BootFailure(
                reason.toString(),
                Throwables.endOfTrace(thrown, LONGEST_TRACE, secrets),
                intoBean(List.of(root.getStackTrace())));
    }

    /** The failure of a start whose own thread is in {@code System.exit}. */
    static Optional<BootFailure> ofExit(Thread starter) {
        List<StackTraceElement> callers = Stream.of(starter.getStackTrace())
                .dropWhile(frame -> !isExit(frame))
                .dropWhile(BootFailure::isExit)
                .limit(MOST_FRAMES)
                .toList();
        return callers.stream()
                .findFirst()
                .map(caller -> new BootFailure(
                        "The application ended itself while it was starting: " + caller.getClassName() + "."
                                + caller.getMethodName() + " called System.exit.",
                        callers.stream()
                                .map(frame -> "\tat " + frame + "\n")
                                .collect(Collectors.joining("", "System.exit\n", "")),
                        List.of()));
    }

    /** Whether another exception comes from the same step of making a bean as this failure. */
    public boolean sharesItsBeanWith(List<StackTraceElement> stack) {
        return !inBean.isEmpty()
                && stack.size() >= inBean.size()
                && stack.subList(stack.size() - inBean.size(), stack.size()).equals(inBean);
    }

    private static List<StackTraceElement> intoBean(List<StackTraceElement> stack) {
        return stack.stream()
                .dropWhile(frame -> !frame.getMethodName().equals("doCreateBean"))
                .toList();
    }

    private static boolean isExit(StackTraceElement frame) {
        return frame.getMethodName().equals("exit") && frame.getClassName().startsWith("java.lang.");
    }

    /**
     * The exception that says what the root cause is about. The JDK's "Connection refused" or "For input string" names
     * neither the server nor the key; the library that caught it does.
     */
    private static Optional<Throwable> subjectOf(List<Throwable> chain) {
        Optional<Throwable> binding =
                chain.stream().skip(1).filter(BootFailure::isOfBinding).findFirst();
        if (binding.isPresent() || !isTheJdks(chain.get(0))) {
            return binding;
        }
        return chain.stream()
                .filter(cause -> Reflect.isA(cause, ".PortInUseException"))
                .findFirst()
                .or(() -> chain.stream()
                        .filter(cause -> !isTheJdks(cause))
                        .findFirst()
                        .filter(cause -> !onlyPassesOn(cause)));
    }

    private static boolean isOfBinding(Throwable cause) {
        return Reflect.isA(cause, ".properties.bind.BindException");
    }

    private static boolean isTheJdks(Throwable cause) {
        return cause.getClass().getName().startsWith("java.");
    }

    private static boolean onlyPassesOn(Throwable cause) {
        return Reflect.isA(cause, ".FatalBeanException")
                || cause.getClass().getName().startsWith("org.apache.catalina.");
    }

    private static Optional<String> beanOf(List<Throwable> chain) {
        return chain.stream()
                .filter(cause -> Reflect.isA(cause, ".BeanCreationException"))
                .flatMap(cause -> Stream.ofNullable(Reflect.text(cause, "getBeanName")))
                .findFirst();
    }

    private static String sentence(Throwable cause, KnownSecrets secrets) {
        String message = ShownText.message(Throwables.messageOf(cause), LONGEST_MESSAGE, secrets)
                .strip()
                .replaceAll("\\s+", " ");
        return (cause.getClass().getName().replaceFirst(".*\\.", "") + (message.isEmpty() ? "" : ": " + message))
                .replaceFirst("[.:]?$", ".");
    }

    /** The listener learns the config's secrets only from a context that runs. */
    static KnownSecrets secretsOf(@Nullable Object environment) {
        KnownSecrets secrets = new KnownSecrets();
        List<Object> sources =
                environment == null ? List.of() : Reflect.items(Reflect.call(environment, "getPropertySources"));
        for (Object source : sources) {
            try {
                for (String key : Reflect.has(source, "getPropertyNames")
                        ? Reflect.texts(source, "getPropertyNames")
                        : List.<String>of()) {
                    // A shell's PWD and OLDPWD are folders.
                    if (Secrets.isSecretKey(key) && !key.matches("(OLD)?PWD")) {
                        learn(
                                secrets,
                                key,
                                String.valueOf(Reflect.call(source, "getProperty", key)),
                                requireNonNull(environment));
                    }
                }
            } catch (IllegalStateException unreadable) {
                // The application could not read that source either.
            }
        }
        return secrets;
    }

    private static void learn(KnownSecrets secrets, String key, String written, Object environment) {
        String value = written;
        try {
            value = String.valueOf(Reflect.call(environment, "resolvePlaceholders", written));
        } catch (IllegalStateException circular) {
            // The text as it is written is all that there is.
        }
        // A placeholder that is missing is the very cause that the user needs to see.
        if (!value.startsWith("${") && (KnownSecrets.isCertain(key) || !KnownSecrets.isCommonplace(value))) {
            secrets.add(value);
        }
    }
}
