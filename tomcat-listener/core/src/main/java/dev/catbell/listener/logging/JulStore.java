package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** java.util.logging. Tomcat's log manager keeps separate loggers for each context class loader. */
record JulStore(Scope owner) implements LogStore {
    private static final String PER_LOADER_MANAGER = "org.apache.juli.ClassLoaderLogManager";

    static List<LogStore> find(Scope scope) {
        LogManager manager = LogManager.getLogManager();
        boolean tomcat = scope.isOutermost();
        if (!Reflect.isA(manager, PER_LOADER_MANAGER)) {
            // Any manager but these two hands the loggers to another back end.
            return tomcat && manager.getClass() == LogManager.class ? List.of(new JulStore(scope)) : List.of();
        }
        ClassLoader system = ClassLoader.getSystemClassLoader();
        return tomcat && scope.loader() != system
                ? List.of(
                        new JulStore(scope),
                        new JulStore(scope.attachment(Scope.class, () -> new Scope(scope.name(), system))))
                : List.of(new JulStore(scope));
    }

    @Override
    public String backend() {
        return "JUL";
    }

    @Override
    public Set<String> names() {
        Set<String> names = new HashSet<>(Set.of(ROOT));
        names.addAll(
                owner.within(() -> Collections.list(LogManager.getLogManager().getLoggerNames())));
        names.remove("");
        return names;
    }

    @Override
    public @Nullable LogLevel configured(String name) {
        Logger logger = existing(name);
        return logger == null || logger.getLevel() == null ? null : translate(logger.getLevel());
    }

    @Override
    public LogLevel effective(String name) {
        for (Logger logger = nearest(name); logger != null; logger = logger.getParent()) {
            if (logger.getLevel() != null) {
                return translate(logger.getLevel());
            }
        }
        return LogLevel.INFO;
    }

    @Override
    public Slot slot(String name) {
        // The slot holds the logger, which could otherwise be collected along with its level.
        Logger logger = owner.within(() -> Logger.getLogger(name.equals(ROOT) ? "" : name));
        return new Slot(
                () -> Objects.toString(logger.getLevel(), null),
                level -> logger.setLevel(level == null ? null : Level.parse(level)));
    }

    @Override
    public String nameOf(LogLevel level) {
        return switch (level) {
            case TRACE -> "FINEST";
            case DEBUG -> "FINE";
            case WARN -> "WARNING";
            case ERROR, FATAL -> "SEVERE";
            case ALL, INFO, OFF -> level.name();
        };
    }

    @Override
    public boolean isUnknown(String name) {
        return existing(name) == null;
    }

    /** A new logger in a webapp gets the level that Tomcat's {@code logging.properties} has for its name. */
    @Override
    public boolean hasInitialLevel(String name) {
        Logger logger = existing(name);
        String initial =
                owner.<@Nullable String>within(() -> LogManager.getLogManager().getProperty(name + ".level"));
        return logger == null
                || logger.getLevel() == null
                || (initial != null && logger.getLevel().getName().equals(initial.strip()));
    }

    @Override
    public Thresholds thresholds(String name) {
        Thresholds thresholds = new Thresholds();
        // A logger's filter is not inherited, but the level is.
        for (String other : new TreeSet<>(names())) {
            Logger below =
                    name.equals(ROOT) || other.equals(name) || other.startsWith(name + ".") ? existing(other) : null;
            noteFilter(thresholds, below == null ? null : below.getFilter(), "logger " + other);
        }
        for (Logger logger = nearest(name);
                logger != null;
                logger = logger.getUseParentHandlers() ? logger.getParent() : null) {
            for (Handler handler : logger.getHandlers()) {
                String outlet = "handler " + handler.getClass().getSimpleName();
                thresholds.add(outlet, translate(handler.getLevel()));
                noteFilter(thresholds, handler.getFilter(), outlet);
            }
        }
        return thresholds;
    }

    @Override
    public LogTap tap(LogReader reader) {
        JulTap tap = new JulTap(reader);
        return new LogTap(() -> tap.outlets(owner.within(JulStore::loggers)), tap::attach, tap::detach);
    }

    private static void noteFilter(Thresholds thresholds, @Nullable Object filter, String outlet) {
        if (filter != null && !LogFilter.onlyWatches(filter)) {
            thresholds.add(LogFilter.answering("filter " + LogFilter.nameOf(filter) + " of the " + outlet, "DENY"));
        }
    }

    private static List<Logger> loggers() {
        LogManager manager = LogManager.getLogManager();
        return Collections.list(manager.getLoggerNames()).stream()
                .map(manager::getLogger)
                .filter(Objects::nonNull)
                .toList();
    }

    private @Nullable Logger existing(String name) {
        return owner.<@Nullable Logger>within(
                () -> LogManager.getLogManager().getLogger(name.equals(ROOT) ? "" : name));
    }

    private @Nullable Logger nearest(String name) {
        return LogStore.ancestry(name).stream()
                .map(this::existing)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    static LogLevel translate(Level level) {
        int value = level.intValue();
        if (value == Level.ALL.intValue() || value == Level.OFF.intValue()) {
            return value == Level.ALL.intValue() ? LogLevel.ALL : LogLevel.OFF;
        }
        if (value < Level.INFO.intValue()) {
            return value < Level.FINE.intValue() ? LogLevel.TRACE : LogLevel.DEBUG;
        }
        if (value < Level.SEVERE.intValue()) {
            return value < Level.WARNING.intValue() ? LogLevel.INFO : LogLevel.WARN;
        }
        return LogLevel.ERROR;
    }
}
