package dev.catbell.listener.logging;

import dev.catbell.api.logging.LogLine;
import dev.catbell.listener.host.RequestValues;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns events into lines of bounded size, and masks them. */
public final class LogLines {
    private static final int LONGEST_MESSAGE = 4000;
    private static final int LONGEST_NAME = 500;

    private LogLines() {}

    /** The line of an event, not masked yet. */
    public static LogLine of(long sequence, LoggedEvent event, String trace) {
        return new LogLine(
                sequence,
                event.time(),
                event.level().name(),
                name(event.loggerName()),
                name(event.thread()),
                shortened(String.valueOf(event.message()), LONGEST_MESSAGE),
                trace);
    }

    /** The line with its message and its trace put through {@code masking}. */
    public static LogLine masked(LogLine line, UnaryOperator<String> masking) {
        return new LogLine(
                line.sequence(),
                line.time(),
                line.level(),
                line.logger(),
                RequestValues.maskThreadName(line.thread()),
                masking.apply(line.message()),
                masking.apply(line.trace()));
    }

    /** The name of a logger or thread, which an application may make of anything. */
    public static String name(@Nullable String name) {
        return shortened(String.valueOf(name), LONGEST_NAME);
    }

    /** Cuts at a space, because half of a URL might no longer be recognised as holding a password. */
    public static String shortened(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        int space = text.lastIndexOf(' ', longest);
        int end = space > longest / 2 ? space : longest;
        return text.substring(0, end) + " … (" + (text.length() - end) + " more characters)";
    }
}
