package dev.catbell.listener.exceptions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.listener.logging.CapturedEvent;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.ExceptionChain;
import dev.catbell.listener.stacks.Frames;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the members of a group have in common. Messages are no part of it.
 *
 * @param type the root cause's class; empty without an exception
 * @param place the frame that is shown
 * @param variant for an exception in the application's code, the frame again; for an unknown log statement, the level
 * @param logger empty where an exception's frame tells enough
 * @param detail what else keeps the faults of one place apart: an SQL state, or frames beside the place
 * @param work the libraries' work in words, where no frame is the application's; otherwise empty
 */
record GroupKey(String type, String place, boolean own, String variant, String logger, String detail, String work) {
    private static final int ID_BYTES = 4;
    private static final int FINGERPRINT_BYTES = 8;
    private static final int DEEPEST_LOG_CALL = 60;
    private static final int MOST_CALLERS = 3;
    /** These are a fault of the line that has them, whoever called it. */
    private static final Pattern THROWN_BY_THE_JVM =
            Pattern.compile("java\\.lang\\.(NullPointer|ClassCast|Arithmetic|Array|NegativeArray|\\w+Error$)");

    private static final List<String> LOGGING = List.of(
            "dev.catbell.listener.logging.",
            "dev.catbell.listener.exceptions.",
            "ch.qos.logback.",
            "com.sun.proxy.",
            "de.hybris.platform.util.logging.",
            "java.",
            "jdk.",
            "sun.",
            "org.apache.commons.logging.",
            "org.apache.juli.",
            "org.apache.log4j.",
            "org.apache.logging.",
            "org.jboss.logging.",
            "org.slf4j.");

    GroupKey(String type, String place, boolean own, String variant, String logger) {
        this(type, place, own, variant, logger, "", "");
    }

    /** The key of an exception; empty if it has no frame, as when the JVM throws a frequent one without a trace. */
    static Optional<GroupKey> ofThrow(ExceptionChain chain, ApplicationClasses classes) {
        String type = chain.root().type();
        for (ExceptionChain.Cause cause : chain.causes()) {
            Optional<String> own = classes.ownFrame(cause.stack()).map(Frames::inSource);
            if (own.isPresent()) {
                return Optional.of(new GroupKey(
                        type,
                        own.get(),
                        true,
                        own.get(),
                        "",
                        chain.sqlState() + framesBeside(chain.root(), classes),
                        ""));
            }
        }
        String work = Frames.workOn(chain.root().stack()).orElse("");
        List<StackTraceElement> frames = chain.causes().stream()
                .flatMap(cause -> Stream.of(cause.stack()))
                .toList();
        // The JDK's own frame would put every failed parseInt of every library into one group.
        return frames.stream()
                .filter(frame -> classes.originOf(frame.getClassName()) != ApplicationClasses.Origin.RUNTIME)
                .findFirst()
                .or(() -> frames.stream().findFirst())
                .map(top -> new GroupKey(type, Frames.inSource(top), false, "", "", chain.sqlState(), work));
    }

    /** The callers of a method that makes its exception itself, or the library's line that threw one of Java's general types. */
    private static String framesBeside(ExceptionChain.Cause root, ApplicationClasses classes) {
        StackTraceElement[] stack = root.stack();
        if (stack.length == 0 || !classes.isOwn(stack[0].getClassName())) {
            boolean general =
                    root.type().startsWith("java.lang.") && root.type().endsWith("Exception");
            return Stream.of(stack)
                    .filter(frame ->
                            general && classes.originOf(frame.getClassName()) != ApplicationClasses.Origin.RUNTIME)
                    .findFirst()
                    .filter(frame -> !classes.isOwn(frame.getClassName()))
                    .map(Frames::inSource)
                    .orElse("");
        }
        Set<String> callers = new LinkedHashSet<>();
        boolean inHelper = !THROWN_BY_THE_JVM.matcher(root.type()).lookingAt();
        for (int index = 1;
                inHelper
                        && index < stack.length
                        && callers.size() < MOST_CALLERS
                        && classes.isOwn(stack[index].getClassName());
                index++) {
            inHelper = stack[index].getClassName().equals(stack[0].getClassName());
            // How deep a recursion went is a matter of values.
            if (!inHelper || !stack[index].getMethodName().equals(stack[0].getMethodName())) {
                callers.add(Frames.inSource(stack[index]));
            }
        }
        return String.join(" ", callers);
    }

    /** The key of the log statement. Behind an asynchronous logger, only its logger and level are known. */
    static GroupKey ofStatement(String type, CapturedEvent event) {
        String logger = event.logger();
        Optional<StackTraceElement> caller = event.isOfCallingThread()
                ? StackWalker.getInstance()
                        .walk(frames -> frames.limit(DEEPEST_LOG_CALL)
                                .filter(frame -> !isLogging(frame.getClassName()))
                                .findFirst()
                                .map(StackWalker.StackFrame::toStackTraceElement))
                : Optional.empty();
        return caller.map(frame -> new GroupKey(
                        type, Frames.inSource(frame), event.classes().isOwn(frame.getClassName()), "", logger))
                .orElseGet(() -> new GroupKey(type, "", false, event.level().name(), logger));
    }

    String shownPlace() {
        return work.isEmpty() ? place : work;
    }

    String id() {
        return digest(text(detail), ID_BYTES);
    }

    /** Without line numbers, which a new build moves. */
    String fingerprint() {
        return fingerprintOf(text(detail));
    }

    /** The fingerprint under which a release that knew no details has stored this group. */
    String plainFingerprint() {
        return fingerprintOf(text(""));
    }

    private String text(String more) {
        return String.join("\n", type, place, variant, logger) + (more.isEmpty() ? "" : "\n" + more);
    }

    private static String fingerprintOf(String text) {
        return digest(text.replaceAll(":\\d+\\)", ")"), FINGERPRINT_BYTES);
    }

    private static boolean isLogging(String className) {
        return className.contains("$Proxy")
                || className.startsWith("dev.catbell.listener.host.Proxies")
                || LOGGING.stream().anyMatch(className::startsWith);
    }

    private static String digest(String text, int bytes) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
