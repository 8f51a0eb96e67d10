package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One logger repository of Log4j 1.2 or reload4j. */
record Log4j1Store(Scope owner, Object repository) implements LogStore, LogReader.Format<Object> {
    private static final String PACKAGE = "org.apache.log4j.";

    static List<LogStore> find(Scope scope) {
        // The bridges to Log4j 2 and SLF4J have the same class names, and keep the other side's logger in a field.
        boolean real = scope.find(PACKAGE + "Hierarchy")
                .flatMap(hierarchy -> scope.find(PACKAGE + "Category"))
                .filter(category -> !Reflect.hasField(category, "logger") && !Reflect.hasField(category, "slf4jLogger"))
                .isPresent();
        return scope.find(PACKAGE + "LogManager")
                .filter(manager -> real)
                .map(manager -> scope.within(() -> Reflect.get(manager, "getLoggerRepository")))
                .map(repository -> List.<LogStore>of(new Log4j1Store(scope, repository)))
                .orElse(List.of());
    }

    @Override
    public Object identity() {
        return repository;
    }

    @Override
    public String backend() {
        return "Log4j 1";
    }

    @Override
    public Set<String> names() {
        Set<String> names = new HashSet<>(Set.of(ROOT));
        Reflect.list(repository, "getCurrentLoggers")
                .forEach(logger -> names.add(Reflect.get(logger, "getName").toString()));
        return names;
    }

    @Override
    public @Nullable LogLevel configured(String name) {
        Object logger = existing(name);
        Object level = logger == null ? null : Reflect.call(logger, "getLevel");
        return level == null ? null : translate(level);
    }

    @Override
    public Slot slot(String name) {
        Object logger = name.equals(ROOT)
                ? Reflect.get(repository, "getRootLogger")
                : Reflect.get(repository, "getLogger", name);
        Class<?> levels = Reflect.sibling(repository, PACKAGE + "Level");
        // A custom level cannot be looked up by its name, so each one that was read is kept for the undo.
        Map<String, Object> seen = new HashMap<>();
        return new Slot(
                () -> {
                    Object level = Reflect.call(logger, "getLevel");
                    if (level != null) {
                        seen.put(level.toString(), level);
                    }
                    return Objects.toString(level, null);
                },
                level -> Reflect.call(
                        logger,
                        "setLevel",
                        level == null ? null : seen.getOrDefault(level, Reflect.get(levels, "toLevel", level))));
    }

    @Override
    public String nameOf(LogLevel level) {
        return level.name();
    }

    @Override
    public boolean isUnknown(String name) {
        return existing(name) == null;
    }

    @Override
    public Thresholds thresholds(String name) {
        Thresholds thresholds = new Thresholds();
        thresholds.add("logger repository", translate(Reflect.get(repository, "getThreshold")));
        for (String ancestor : LogStore.ancestry(name)) {
            Object logger = existing(ancestor);
            if (logger != null) {
                readAppenders(thresholds, logger);
                if (!Reflect.is(logger, "getAdditivity")) {
                    break;
                }
            }
        }
        return thresholds;
    }

    @Override
    public LogTap tap(LogReader reader) {
        Object appender = LogTap.appender(Reflect.sibling(repository, PACKAGE + "Appender"), "doAppend", reader, this);
        return new LogTap(
                () -> outlets(reader),
                outlet -> {
                    if (!Reflect.is(outlet, "isAttached", appender)) {
                        Reflect.call(outlet, "addAppender", appender);
                    }
                },
                outlet -> Reflect.call(outlet, "removeAppender", appender));
    }

    @Override
    public LogLevel levelOf(Object event) {
        return translate(Reflect.get(event, "getLevel"));
    }

    @Override
    public LoggedEvent read(Object event, LogLevel level) {
        Object thrown = Reflect.call(event, "getThrowableInformation");
        return new LoggedEvent(
                backend(),
                ((Number) requireNonNull(Reflect.field(event, "timeStamp"))).longValue(),
                level,
                Reflect.text(event, "getLoggerName"),
                Reflect.text(event, "getThreadName"),
                Reflect.text(event, "getRenderedMessage"),
                thrown == null ? null : (Throwable) Reflect.call(thrown, "getThrowable"));
    }

    private List<Object> outlets(LogReader reader) {
        List<Object> loggers = Reflect.list(repository, "getCurrentLoggers");
        loggers.add(Reflect.get(repository, "getRootLogger"));
        return reader.outlets(
                loggers,
                logger -> Reflect.is(logger, "getAdditivity") ? Reflect.call(logger, "getParent") : null,
                logger -> Reflect.list(logger, "getAllAppenders"));
    }

    private @Nullable Object existing(String name) {
        return name.equals(ROOT) ? Reflect.get(repository, "getRootLogger") : Reflect.call(repository, "exists", name);
    }

    /** Reads the appenders of a logger, or of an appender that wraps others. */
    private static void readAppenders(Thresholds thresholds, Object holder) {
        for (Object appender : Reflect.list(holder, "getAllAppenders")) {
            if (thresholds.firstVisit(appender)) {
                String outlet = "appender " + Reflect.text(appender, "getName");
                lowestLevels(appender).forEach(level -> thresholds.add(outlet, translate(level)));
                for (Object filter = Reflect.call(appender, "getFilter");
                        filter != null;
                        filter = Reflect.call(filter, "getNext")) {
                    if (!Reflect.isA(filter, ".LevelRangeFilter")) {
                        thresholds.add(LogFilter.answering(
                                "filter " + LogFilter.nameOf(filter) + " of the " + outlet, "DENY"));
                    }
                }
                if (Reflect.has(appender, "getAllAppenders")) {
                    readAppenders(thresholds, appender);
                }
            }
        }
    }

    private static List<Object> lowestLevels(Object appender) {
        List<@Nullable Object> levels = new ArrayList<>();
        levels.add(Reflect.has(appender, "getThreshold") ? Reflect.call(appender, "getThreshold") : null);
        for (Object filter = Reflect.call(appender, "getFilter");
                filter != null;
                filter = Reflect.call(filter, "getNext")) {
            levels.add(Reflect.isA(filter, ".LevelRangeFilter") ? Reflect.call(filter, "getLevelMin") : null);
        }
        return levels.stream().filter(Objects::nonNull).toList();
    }

    /** Log4j 1 numbers DEBUG to FATAL in steps of 10,000. A custom level counts as the standard one below it. */
    private static LogLevel translate(Object level) {
        long value = Reflect.number(level, "toInt");
        if (value == Integer.MIN_VALUE || value == Integer.MAX_VALUE) {
            return value < 0 ? LogLevel.ALL : LogLevel.OFF;
        }
        List<LogLevel> steps =
                List.of(LogLevel.TRACE, LogLevel.DEBUG, LogLevel.INFO, LogLevel.WARN, LogLevel.ERROR, LogLevel.FATAL);
        return steps.get((int) Math.max(0, Math.min(value / 10_000, steps.size() - 1)));
    }
}
