package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Fuse;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The end of all taps: it takes the lines of every back end, on the threads that log them. */
final class LogReader {
    /** The name of the appenders. */
    static final String NAME = "Catbell";

    private final Consumer<LoggedEvent> sink;
    private final BooleanSupplier wantsAnyLevel;
    private final Fuse fuse;
    private volatile LogLevel lowest = LogLevel.OFF;

    /** {@code wantsAnyLevel} is asked on the thread that logs, for a line below the lowest level. */
    LogReader(Consumer<LoggedEvent> sink, BooleanSupplier wantsAnyLevel, Fuse fuse) {
        this.wantsAnyLevel = wantsAnyLevel;
        this.sink = sink;
        this.fuse = fuse;
    }

    /** What one back end makes of its own kind of event. */
    interface Format<E> {
        LogLevel levelOf(E event);

        LoggedEvent read(E event, LogLevel level);
    }

    void setLowest(LogLevel level) {
        lowest = level;
    }

    /** Takes one event. The application that logs never sees a failure, and none is logged: that would come back here. */
    <E> void take(E event, Format<E> format) {
        try {
            if (fuse.isOn()) {
                LogLevel level = format.levelOf(event);
                if (lowest.admits(level) || wantsAnyLevel.getAsBoolean()) {
                    sink.accept(format.read(event, level));
                }
            }
        } catch (Throwable thrown) {
            fuse.failed(thrown);
        }
    }

    /**
     * Whether it stays off loggers that have no appender, and off back ends that have not started. Applications take
     * such a logger for one that is not set up yet. Only a tail that somebody has asked for may disturb that.
     */
    boolean unobtrusive() {
        return !lowest.admits(LogLevel.INFO);
    }

    /**
     * The loggers to sit on, so that each line is seen once.
     *
     * @param passesTo the logger that gets a logger's lines after it, or null
     */
    <L> List<L> outlets(
            Collection<L> loggers, Function<L, @Nullable L> passesTo, Function<L, Collection<?>> appenders) {
        if (!unobtrusive()) {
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
                        && appender.toString().equals(NAME));
    }
}
