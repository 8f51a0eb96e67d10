package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Reflect;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Passes the lines of one Log4j 2 context to a reader. */
final class Log4jTap implements LogReader.Format<Object> {
    /** Log4j's messages that make their text anew each time, from the application's objects. */
    private static final Pattern NOT_KEPT = Pattern.compile("MapMessage$|ObjectArrayMessage$|StructuredData");

    private final Object appender;
    private final Object allLevels;

    /** For Log4j's {@code Appender} interface, and its level {@code ALL}. */
    Log4jTap(Class<?> appenderType, Object allLevels, LogReader reader) {
        this.allLevels = allLevels;
        appender = LogTap.appender(appenderType, "append", reader, this);
    }

    /**
     * Becomes a logger's first appender. A message keeps the text that it makes for us, and the layouts use that. The
     * other way round, the arguments' {@code toString} would run twice.
     */
    void attach(Object loggerConfig) {
        // A logger keeps one appender of each name, so adding it again does nothing.
        Reflect.call(loggerConfig, "addAppender", appender, allLevels, null);
        Object appenders = Reflect.field(loggerConfig, "appenders");
        if (appenders != null
                && Reflect.field(appenders, "appenderArray") instanceof Object[] controls
                && controls.length > 1
                && !isOurs(controls[0])) {
            Object[] reordered = controls.clone();
            Arrays.sort(reordered, Comparator.comparing(control -> !isOurs(control)));
            // Log4j's own updater, so that an appender which the application adds meanwhile is not lost.
            if (Reflect.field(appenders, "appenderArrayUpdater") instanceof AtomicReferenceFieldUpdater<?, ?> updater) {
                @SuppressWarnings("unchecked") // It is the updater of the field that was read.
                AtomicReferenceFieldUpdater<Object, Object> typed =
                        (AtomicReferenceFieldUpdater<Object, Object>) updater;
                typed.compareAndSet(appenders, controls, reordered);
            } else {
                Reflect.setField(appenders, "appenderArray", reordered);
            }
        }
    }

    void detach(Object loggerConfig) {
        Reflect.call(loggerConfig, "removeAppender", LogReader.NAME);
    }

    @Override
    public LogLevel levelOf(Object event) {
        return Log4jStore.translate(Reflect.get(event, "getLevel"));
    }

    @Override
    public LoggedEvent read(Object event, LogLevel level) {
        return new LoggedEvent(
                Log4jStore.BACKEND,
                Reflect.number(event, "getTimeMillis"),
                level,
                Reflect.text(event, "getLoggerName"),
                Reflect.text(event, "getThreadName"),
                textOf(Reflect.get(event, "getMessage")),
                (Throwable) Reflect.call(event, "getThrown"));
    }

    private boolean isOurs(Object control) {
        return appender.equals(Reflect.call(control, "getAppender"));
    }

    private static @Nullable String textOf(Object message) {
        String type = message.getClass().getName();
        boolean safe = type.startsWith("org.apache.logging.")
                ? !NOT_KEPT.matcher(type).find() || holdsOnlyText(message)
                : Reflect.isA(message, ".log4j.message.ParameterizedMessage");
        return safe ? Reflect.text(message, "getFormattedMessage") : LoggedEvent.unformatted(message);
    }

    private static boolean holdsOnlyText(Object message) {
        for (Object value : Reflect.list(message, "getParameters")) {
            if (!(value instanceof String || value instanceof Number || value instanceof Boolean)) {
                return false;
            }
        }
        return true;
    }
}
