package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the application's filters, by what it may do to a logger's lines. It is judged by its settings and never asked,
 * since that would run the application's code, and most filters decide by the request anyway.
 *
 * @param title such as {@code turbo filter MDCFilter}
 * @param hides whether it may drop a line of this level
 * @param admits whether it may write a line of this level, whatever the logger's level is
 */
record LogFilter(String title, Predicate<LogLevel> hides, Predicate<LogLevel> admits) {
    private static final List<LogLevel> OF_LINES =
            List.of(LogLevel.TRACE, LogLevel.DEBUG, LogLevel.INFO, LogLevel.WARN, LogLevel.ERROR);

    /** One that may give any of these answers, such as {@code DENY}, whatever a line's level is. */
    static LogFilter answering(String title, @Nullable Object... answers) {
        List<String> all = Stream.of(answers).map(String::valueOf).toList();
        return new LogFilter(title, level -> all.contains("DENY"), level -> all.contains("ACCEPT"));
    }

    /** One that compares a line's level with one of several thresholds. */
    static LogFilter comparing(
            String title, List<LogLevel> thresholds, @Nullable Object atOrAbove, @Nullable Object below) {
        Function<String, Predicate<LogLevel>> gives = answer -> level -> thresholds.stream()
                .anyMatch(threshold -> answer.equals(String.valueOf(threshold.admits(level) ? atOrAbove : below)));
        return new LogFilter(title, gives.apply("DENY"), gives.apply("ACCEPT"));
    }

    /** Whether a filter is known to only count or copy lines, as Micrometer's and the listener's own do. */
    static boolean onlyWatches(Object filter) {
        Object code = Proxy.isProxyClass(filter.getClass()) ? Proxy.getInvocationHandler(filter) : filter;
        String type = code.getClass().getName();
        return type.startsWith("io.micrometer.") || type.startsWith(LogFilter.class.getPackageName() + ".");
    }

    /** A filter's class without its package. A lambda has the name of the class that it is written in. */
    static String nameOf(Object filter) {
        return filter.getClass().getName().replaceFirst("\\$\\$.*", "").replaceFirst(".*\\.", "");
    }

    /** The same filter in a place that lines reach only after their level was compared. */
    LogFilter afterTheLevel() {
        return new LogFilter(title, hides, level -> false);
    }

    /** What it means for a logger at this level; nothing if it leaves that level alone. */
    Optional<String> note(String place, LogLevel level) {
        LogLevel lowest = level == LogLevel.ALL ? LogLevel.TRACE : level;
        List<String> effects = new ArrayList<>();
        if (level != LogLevel.OFF && hides.test(lowest)) {
            effects.add("hide " + lowest + " lines");
        }
        if (OF_LINES.stream().anyMatch(line -> !level.admits(line) && admits.test(line))) {
            effects.add(level == LogLevel.OFF ? "let lines through" : "let lines below " + level + " through");
        }
        return effects.isEmpty()
                ? Optional.empty()
                : Optional.of("In " + place + ", the " + title + " can override the level, and may still "
                        + String.join(" or ", effects) + ".");
    }
}
