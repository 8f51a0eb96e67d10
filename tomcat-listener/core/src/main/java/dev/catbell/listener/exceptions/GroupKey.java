package dev.catbell.listener.exceptions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.listener.logging.CapturedEvent;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.ExceptionChain;
import dev.catbell.listener.stacks.Frames;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the members of a group have in common. Messages are no part of it.
 *
 * @param type the root cause's class; empty without an exception
 * @param place the frame that is shown
 * @param variant what keeps groups with one place apart. For an exception it is the innermost frame outside the known
 *     libraries, since the application's jars can fail in many ways below one line of its {@code WEB-INF/classes}. For an
 *     unknown log statement it is the level.
 * @param logger empty where an exception's frame tells enough
 */
record GroupKey(String type, String place, boolean own, String variant, String logger) {
    private static final int ID_BYTES = 4;
    private static final int FINGERPRINT_BYTES = 8;
    private static final int DEEPEST_LOG_CALL = 60;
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

    /** The key of an exception; empty if it has no frame, as when the JVM throws a frequent one without a trace. */
    static Optional<GroupKey> ofThrow(ExceptionChain chain, ApplicationClasses classes) {
        String type = chain.root().type();
        for (ExceptionChain.Cause cause : chain.causes()) {
            Optional<StackTraceElement> own = classes.ownFrame(cause.stack());
            if (own.isPresent()) {
                StackTraceElement innermost = Stream.of(cause.stack())
                        .filter(frame -> classes.originOf(frame.getClassName()).isApplication())
                        .findFirst()
                        .orElse(own.get());
                return Optional.of(
                        new GroupKey(type, Frames.inSource(own.get()), true, Frames.inSource(innermost), ""));
            }
        }
        List<StackTraceElement> frames = chain.causes().stream()
                .flatMap(cause -> Stream.of(cause.stack()))
                .toList();
        // The JDK's own frame would put every failed parseInt of every library into one group.
        return frames.stream()
                .filter(frame -> classes.originOf(frame.getClassName()) != ApplicationClasses.Origin.RUNTIME)
                .findFirst()
                .or(() -> frames.stream().findFirst())
                .map(top -> new GroupKey(type, Frames.inSource(top), false, "", ""));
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
                        type,
                        Frames.inSource(frame),
                        event.classes().originOf(frame.getClassName()).isApplication(),
                        "",
                        logger))
                .orElseGet(() -> new GroupKey(type, "", false, event.level().name(), logger));
    }

    String id() {
        return digest(String.join("\n", type, place, variant, logger), ID_BYTES);
    }

    /** Without line numbers, which a new build moves. */
    String fingerprint() {
        return digest(String.join("\n", type, place, variant, logger).replaceAll(":\\d+\\)", ")"), FINGERPRINT_BYTES);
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
