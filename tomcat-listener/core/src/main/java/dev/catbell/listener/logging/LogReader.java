package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Somebody who gets a copy of the logged lines.
 *
 * @param name of its appender; it begins with {@link #PREFIX}
 * @param unobtrusive whether it stays off loggers that have no appender. Applications and back ends take such a logger
 *     for one that is not set up yet, and then set it up or warn.
 */
record LogReader(String name, LogLevel lowest, boolean unobtrusive, Consumer<LoggedEvent> sink) {
    static final String PREFIX = "Catbell ";

    /**
     * The loggers to sit on, so that each line is seen once.
     *
     * @param passesTo the logger that gets a logger's lines after it, or null
     */
    <L> List<L> outlets(
            Collection<L> loggers, Function<L, @Nullable L> passesTo, Function<L, Collection<?>> appenders) {
        if (!unobtrusive) {
            return loggers.stream()
                    .filter(logger -> passesTo.apply(logger) == null)
                    .toList();
        }
        Predicate<L> writes = logger -> appenders.apply(logger).stream().anyMatch(appender -> !isCatbells(appender));
        return loggers.stream()
                .filter(writes)
                .filter(logger -> Stream.iterate(passesTo.apply(logger), Objects::nonNull, passesTo::apply)
                        .noneMatch(writes))
                .toList();
    }

    static boolean isCatbells(Object appender) {
        return appender.getClass().getName().startsWith("dev.catbell.listener.")
                || (Proxy.isProxyClass(appender.getClass())
                        && appender.toString().startsWith(PREFIX));
    }
}
