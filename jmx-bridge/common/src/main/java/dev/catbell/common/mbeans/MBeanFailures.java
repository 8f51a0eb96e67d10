package dev.catbell.common.mbeans;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectStreamException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Words for what an MBean threw, and for what could not be transferred from it. They are not masked yet. */
final class MBeanFailures {
    private static final int DEEPEST_CAUSE = 20;

    private MBeanFailures() {}

    /** Why an answer from another JVM could not be deserialized; empty for any other failure. */
    static Optional<String> untransferable(Throwable failure) {
        if (!(failure instanceof IOException)) {
            return Optional.empty();
        }
        Throwable cause = innermost(failure);
        String className = String.valueOf(cause.getMessage()).replaceFirst("[ ;].*", "");
        if (cause instanceof ClassNotFoundException) {
            return Optional.of("it sent the class " + className + ", which Catbell does not have");
        }
        if (cause instanceof NotSerializableException) {
            return Optional.of("the server cannot send the class " + className);
        }
        return cause instanceof ObjectStreamException
                ? Optional.of("it sent a class that Catbell does not accept")
                : Optional.empty();
    }

    /** The innermost exception, such as "IllegalStateException: the pool is closed". */
    static String thrown(Throwable failure, boolean withMessage) {
        Throwable cause = innermost(failure);
        String message = cause.getMessage();
        return cause.getClass().getSimpleName() + (withMessage && message != null ? ": " + message : "");
    }

    private static Throwable innermost(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .reduce((outer, inner) -> inner)
                .orElse(failure);
    }
}
