package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Reflect;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.net.URL;
import java.util.List;
import java.util.logging.ConsoleHandler;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Passes the lines of java.util.logging to a reader: as a handler of loggers, or as the filter of a handler. */
final class JulTap extends Handler implements Filter, LogReader.Format<LogRecord> {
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
        reader.take(event, this);
    }

    @Override
    public LogLevel levelOf(LogRecord event) {
        return JulStore.translate(event.getLevel());
    }

    @Override
    public LoggedEvent read(LogRecord event, LogLevel level) {
        return new LoggedEvent(
                "JUL",
                event.getMillis(),
                level,
                event.getLoggerName(),
                Thread.currentThread().getName(),
                messageOf(event),
                event.getThrown());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    /** Each handler formats the arguments anew, and their {@code toString} may be costly or load from a database. */
    private String messageOf(LogRecord event) {
        Object[] arguments = event.getParameters();
        LogRecord copy = new LogRecord(event.getLevel(), event.getMessage());
        copy.setResourceBundle(event.getResourceBundle());
        if (arguments != null) {
            Object[] plain = new Object[arguments.length];
            for (int index = 0; index < arguments.length; index++) {
                plain[index] = plainOrItsType(arguments[index]);
            }
            copy.setParameters(plain);
        }
        return formatter.formatMessage(copy);
    }

    private static @Nullable Object plainOrItsType(@Nullable Object argument) {
        if (argument instanceof Enum<?> constant) {
            return constant.name();
        }
        return argument == null || isPlainValue(argument) ? argument : LoggedEvent.unformatted(argument);
    }

    /** Whether an object is one of the JDK's own that hold nothing of the application's. */
    private static boolean isPlainValue(Object value) {
        return value.getClass().getClassLoader() == null
                && (value instanceof Comparable<?>
                        || value instanceof CharSequence
                        || value instanceof Number
                        || value instanceof Class<?>
                        || value instanceof URL
                        || value instanceof InetAddress
                        || value instanceof SocketAddress);
    }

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
