package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import org.jspecify.annotations.Nullable;

/** One line as a back end has it, not masked. It must not be kept, because its exception holds a webapp's classes. */
public record LoggedEvent(
        String backend,
        long time,
        LogLevel level,
        @Nullable String logger,
        @Nullable String thread,
        @Nullable String message,
        @Nullable Throwable thrown) {

    /** What stands for an object whose text could be had only by calling the application's code once more. */
    static String unformatted(Object value) {
        return "<" + value.getClass().getName() + ">";
    }

    /** The logger's name, which is {@code root} for the root logger of every back end. */
    public String loggerName() {
        return logger == null || logger.isEmpty() ? LogStore.ROOT : logger;
    }
}
