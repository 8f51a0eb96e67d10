package dev.catbell.listener.host;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.secrets.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** Turns exceptions into text, which unlike the exception holds on to no webapp's classes. */
public final class Throwables {
    private static final int DEEPEST_CAUSE = 50;
    private static final int LONGEST_LINE = 300;

    private Throwables() {}

    /** The innermost cause as one masked line, such as {@code IllegalStateException: no such table}. */
    public static String rootCause(Throwable thrown) {
        Throwable root = thrown;
        for (int depth = 0; root.getCause() != null && depth < DEEPEST_CAUSE; depth++) {
            root = root.getCause();
        }
        // Masked before it is cut, since half of a secret may no longer be recognised.
        String message = Secrets.maskInside(requireNonNullElse(root.getMessage(), ""))
                .strip()
                .replaceAll("\\s+", " ");
        String line = root.getClass().getName().replaceFirst(".*\\.", "") + (message.isEmpty() ? "" : ": " + message);
        return line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "…" : line;
    }

    /** The whole stack trace, not masked; empty for null. */
    public static String trace(@Nullable Throwable thrown) {
        if (thrown == null) {
            return "";
        }
        StringWriter text = new StringWriter();
        thrown.printStackTrace(new PrintWriter(text));
        return text.toString();
    }
}
