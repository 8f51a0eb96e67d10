package dev.catbell.listener.boot;

import dev.catbell.listener.host.Reflect;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** The Spring Boot application that has created a Tomcat. */
public final class BootApplication {
    private final Object context;
    private final BootStart start;
    private final AtomicBoolean closed;
    private final boolean hookedAtFirst;

    private BootApplication(Object context) {
        this.context = context;
        start = new BootStart(context);
        closed = Reflect.field(context, "closed") instanceof AtomicBoolean flag ? flag : new AtomicBoolean();
        hookedAtFirst = BootContexts.closesAtExit(context);
    }

    /** The application behind a server; nothing for any other Tomcat. */
    public static Optional<BootApplication> of(Server server) {
        return BootContexts.of(server).map(BootApplication::new);
    }

    /** Spring's application context. */
    public Object context() {
        return context;
    }

    public BootStart start() {
        return start;
    }

    /** {@code spring.application.name}, or else the simple name of the main class. */
    public String name() {
        return name(environment(), mainClass());
    }

    /** The port as it is configured, which is 0 where any free one is taken. */
    public String port() {
        return port(environment());
    }

    /** The same for an application that has no context yet. */
    public static String port(Object environment) {
        return property(environment, "server.port").orElse("8080");
    }

    /** The address and port that it listens on, which no two processes can share; empty where any free port is taken. */
    public String socket() {
        return socket(environment());
    }

    /** The same for an application that has no context yet. */
    public static String socket(Object environment) {
        String port = port(environment);
        return port.matches("[1-9]\\d*")
                ? property(environment, "server.address").orElse("*") + ":" + port
                : "";
    }

    /** The class that was given to {@code SpringApplication}: the first bean that is not Spring's own. */
    public String mainClass() {
        Object factory = Reflect.get(context, "getBeanFactory");
        return Reflect.texts(factory, "getBeanDefinitionNames").stream()
                .flatMap(name -> Stream.ofNullable(
                        Reflect.text(Reflect.get(factory, "getBeanDefinition", name), "getBeanClassName")))
                // PetClinic, like Spring's other samples, lies among Spring's packages.
                .filter(className -> !className.startsWith("org.springframework.")
                        || className.startsWith("org.springframework.samples."))
                .map(className -> className.replaceFirst("\\$\\$.*", ""))
                .findFirst()
                .orElse("application");
    }

    /** Masks the secrets of its environment, even after its context has failed. */
    public String masked(String text) {
        return BootFailure.secretsOf(environment()).mask(text);
    }

    /** Whether the application has begun to shut down. In a graceful shutdown, Tomcat runs for long after that. */
    public boolean isClosing() {
        return closed.get();
    }

    /** Whether its port has been opened, even if its runners are still at work, and a shutdown hook is going to stop Tomcat. */
    public boolean drainsAtExit() {
        return Reflect.field(context, "lifecycleProcessor") != null
                && (hookedAtFirst || isClosing() || BootContexts.closesAtExit(context));
    }

    /** Whether DevTools restarts the application when its classes change. */
    public boolean hasDevTools() {
        return Reflect.isA(
                Reflect.get(Reflect.get(context, "getBeanFactory"), "getBeanClassLoader"), ".RestartClassLoader");
    }

    /** How long ago DevTools began to restart the application; nothing during its first start in this JVM. */
    public OptionalLong millisSinceRestart() {
        Object restarter = Reflect.find(
                        "org.springframework.boot.devtools.restart.Restarter",
                        context.getClass().getClassLoader())
                .map(type -> Reflect.field(type, "instance"))
                .orElse(null);
        return restarter != null && Boolean.TRUE.equals(Reflect.field(restarter, "finished"))
                ? OptionalLong.of(Math.max(0, System.currentTimeMillis() - Reflect.number(context, "getStartupDate")))
                : OptionalLong.empty();
    }

    static String name(@Nullable Object environment, String mainClass) {
        return givenName(environment).orElse(mainClass.replaceFirst(".*[.$]", ""));
    }

    static Optional<String> givenName(@Nullable Object environment) {
        return environment == null ? Optional.empty() : property(environment, "spring.application.name");
    }

    private Object environment() {
        return Reflect.get(context, "getEnvironment");
    }

    /** A value of a Spring environment, unless it is blank or cannot be resolved. */
    public static Optional<String> property(Object environment, String key) {
        try {
            return Optional.ofNullable(Reflect.text(environment, "getProperty", key))
                    .map(String::strip)
                    .filter(value -> !value.isEmpty());
        } catch (IllegalStateException unresolvablePlaceholder) {
            return Optional.empty();
        }
    }
}
