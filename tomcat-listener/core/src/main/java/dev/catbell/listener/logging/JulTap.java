package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Reflect;
import java.util.List;
import java.util.logging.ConsoleHandler;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;

/** Passes the lines of java.util.logging to a reader: as a handler of loggers, or as the filter of a handler. */
final class JulTap extends Handler implements Filter {
    private final SimpleFormatter formatter = new SimpleFormatter();
    private final LogReader reader;

    JulTap(LogReader reader) {
        this.reader = reader;
    }

    /** The loggers and handlers to attach to. */
    List<Object> outlets(List<Logger> loggers) {
        return reader
                .outlets(
                        loggers,
                        logger -> logger.getUseParentHandlers() ? logger.getParent() : null,
                        logger -> List.of(logger.getHandlers()))
                .stream()
                .filter(logger -> !isBridged(logger))
                .map(this::loggerOrItsConsole)
                .toList();
    }

    void attach(Object outlet) {
        if (outlet instanceof Handler console) {
            console.setFilter(this);
        } else if (outlet instanceof Logger logger
                && !List.of(logger.getHandlers()).contains(this)) {
            logger.addHandler(this);
        }
    }

    void detach(Object outlet) {
        if (outlet instanceof Logger logger) {
            logger.removeHandler(this);
        } else if (outlet instanceof Handler console && equals(console.getFilter())) {
            console.setFilter(null);
        }
    }

    @Override
    public boolean isLoggable(LogRecord event) {
        publish(event);
        return true;
    }

    @Override
    public void publish(LogRecord event) {
        LogTap.pass(event, line -> {
            LogLevel level = JulStore.translate(line.getLevel());
            if (reader.lowest().admits(level)) {
                reader.sink()
                        .accept(new LoggedEvent(
                                "JUL",
                                line.getMillis(),
                                level,
                                line.getLoggerName(),
                                Thread.currentThread().getName(),
                                formatter.formatMessage(line),
                                line.getThrown()));
            }
        });
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    /** Spring Boot takes over the JDK's own root logger only while a console is its one handler. */
    private Object loggerOrItsConsole(Logger logger) {
        List<Handler> handlers = Stream.of(logger.getHandlers())
                .filter(handler -> !LogReader.isCatbells(handler))
                .toList();
        return reader.unobtrusive()
                        && LogManager.getLogManager().getClass() == LogManager.class
                        && logger.getParent() == null
                        && handlers.size() == 1
                        && handlers.get(0) instanceof ConsoleHandler console
                        && (console.getFilter() == null || equals(console.getFilter()))
                ? console
                : logger;
    }

    /** Lines that a bridge hands to Log4j or Logback are read there. */
    private static boolean isBridged(Logger logger) {
        return Stream.of(logger.getHandlers()).anyMatch(handler -> Reflect.isA(handler, "BridgeHandler"));
    }
}
