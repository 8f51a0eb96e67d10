package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One Logback context. */
record LogbackStore(Scope owner, Object context) implements LogStore, LogReader.Format<Object> {
    private static final String CLASSIC = "ch.qos.logback.classic.";

    static List<LogStore> find(Scope scope) {
        Optional<Class<?>> factory =
                scope.find(CLASSIC + "LoggerContext").flatMap(logback -> scope.find("org.slf4j.LoggerFactory"));
        return factory.map(type -> scope.within(() -> Reflect.get(type, "getILoggerFactory")))
                .filter(context -> Reflect.isA(context, CLASSIC + "LoggerContext"))
                .map(context -> List.<LogStore>of(new LogbackStore(scope, context)))
                .orElse(List.of());
    }

    @Override
    public Object identity() {
        return context;
    }

    @Override
    public String backend() {
        return "Logback";
    }

    @Override
    public Set<String> names() {
        return Reflect.list(context, "getLoggerList").stream()
                .map(logger -> Reflect.get(logger, "getName").toString())
                .map(name -> name.equalsIgnoreCase(ROOT) ? ROOT : name)
                .collect(Collectors.toSet());
    }

    @Override
    public @Nullable LogLevel configured(String name) {
        Object logger = existing(name);
        String level = logger == null ? null : Reflect.text(logger, "getLevel");
        return level == null ? null : LogLevel.valueOf(level);
    }

    @Override
    public Slot slot(String name) {
        Object logger = Reflect.get(context, "getLogger", name);
        Class<?> levels = Reflect.sibling(context, CLASSIC + "Level");
        return new Slot(
                () -> Reflect.text(logger, "getLevel"),
                level -> owner.run(() -> Reflect.call(
                        logger, "setLevel", level == null ? null : Reflect.get(levels, "toLevel", level))));
    }

    @Override
    public String nameOf(LogLevel level) {
        return switch (level) {
            case ALL -> "TRACE";
            case FATAL -> "ERROR";
            default -> level.name();
        };
    }

    @Override
    public boolean isUnknown(String name) {
        return existing(name) == null;
    }

    @Override
    public Thresholds thresholds(String name) {
        Thresholds thresholds = new Thresholds();
        for (Object filter : Reflect.list(context, "getTurboFilterList")) {
            if (!LogFilter.onlyWatches(filter)) {
                thresholds.add(LogbackFilters.turbo(filter));
            }
        }
        for (String ancestor : LogStore.ancestry(name)) {
            Object logger = existing(ancestor);
            if (logger != null) {
                Reflect.list(logger, "iteratorForAppenders").forEach(appender -> noteThreshold(thresholds, appender));
                if (!Reflect.is(logger, "isAdditive")) {
                    break;
                }
            }
        }
        return thresholds;
    }

    @Override
    public LogTap tap(LogReader reader) {
        Object appender =
                LogTap.appender(Reflect.sibling(context, "ch.qos.logback.core.Appender"), "doAppend", reader, this);
        // A logger keeps each appender once, so adding it again does nothing.
        return new LogTap(
                () -> reader.outlets(
                        Reflect.list(context, "getLoggerList"),
                        logger -> Reflect.is(logger, "isAdditive") ? Reflect.field(logger, "parent") : null,
                        logger -> Reflect.list(logger, "iteratorForAppenders")),
                outlet -> Reflect.call(outlet, "addAppender", appender),
                outlet -> detach(outlet, appender));
    }

    /** Logback keeps a copy of a logger's appenders until its next line, and with it the listener's classes. */
    private static void detach(Object logger, Object appender) {
        Reflect.call(logger, "detachAppender", appender);
        Object attached = Reflect.field(logger, "aai");
        Object appenders = attached == null ? null : Reflect.field(attached, "appenderList");
        if (appenders != null && Reflect.has(appenders, "asTypedArray")) {
            Reflect.call(appenders, "asTypedArray");
        }
    }

    @Override
    public Optional<LevelOverride> override(BooleanSupplier marked, BiPredicate<String, String> admits, Fuse fuse) {
        return Optional.of(new LogbackOverride(context, marked, admits));
    }

    @Override
    public boolean canOverride() {
        return true;
    }

    @Override
    public LogLevel levelOf(Object event) {
        return LogLevel.valueOf(Reflect.get(event, "getLevel").toString());
    }

    @Override
    public LoggedEvent read(Object event, LogLevel level) {
        Object proxy = Reflect.call(event, "getThrowableProxy");
        return new LoggedEvent(
                backend(),
                Reflect.number(event, "getTimeStamp"),
                level,
                Reflect.text(event, "getLoggerName"),
                Reflect.text(event, "getThreadName"),
                Reflect.text(event, "getFormattedMessage"),
                proxy != null && Reflect.has(proxy, "getThrowable")
                        ? (Throwable) Reflect.call(proxy, "getThrowable")
                        : null);
    }

    private @Nullable Object existing(String name) {
        return Reflect.call(context, "exists", name.equals(ROOT) ? "ROOT" : name);
    }

    private static void noteThreshold(Thresholds thresholds, Object appender) {
        if (!thresholds.firstVisit(appender)) {
            return;
        }
        for (Object filter : Reflect.list(appender, "getCopyOfAttachedFiltersList")) {
            boolean denies = Reflect.isA(filter, ".ThresholdFilter")
                    || (Reflect.isA(filter, ".LevelFilter") && "DENY".equals(Reflect.text(filter, "getOnMismatch")));
            Object level = denies ? Reflect.field(filter, "level") : null;
            if (level != null) {
                thresholds.add("appender " + Reflect.text(appender, "getName"), LogLevel.valueOf(level.toString()));
            }
            if (!LogFilter.onlyWatches(filter)) {
                thresholds.add(LogbackFilters.ofAppender(filter, String.valueOf(Reflect.text(appender, "getName"))));
            }
        }
        wrappedBy(appender).forEach(wrapped -> noteThreshold(thresholds, wrapped));
    }

    /** The appenders behind an asynchronous one, or those that a sifting one has made so far. */
    private static List<Object> wrappedBy(Object appender) {
        if (Reflect.has(appender, "iteratorForAppenders")) {
            return Reflect.list(appender, "iteratorForAppenders");
        }
        Object tracker =
                Reflect.has(appender, "getAppenderTracker") ? Reflect.call(appender, "getAppenderTracker") : null;
        return tracker == null ? List.of() : Reflect.list(tracker, "allComponents");
    }
}
