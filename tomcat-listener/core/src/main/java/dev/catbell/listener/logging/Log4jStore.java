package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One configuration of one Log4j 2 context. A reload makes a new configuration, and so a new store. */
record Log4jStore(Scope owner, Object context, Object configuration) implements LogStore {
    static final String BACKEND = "Log4j 2";
    private static final String API = "org.apache.logging.log4j.";
    private static final String CORE = API + "core.";

    /** The contexts that exist. Asking Log4j for "the" context would make a new one for the listener's loader. */
    static List<LogStore> find(Scope scope, List<Scope> all) {
        Optional<Class<?>> manager = scope.find(CORE + "LoggerContext").flatMap(core -> scope.find(API + "LogManager"));
        if (manager.isEmpty()) {
            return List.of();
        }
        Object factory = scope.within(() -> Reflect.get(manager.get(), "getFactory"));
        if (!Reflect.has(factory, "getSelector")) {
            return List.of();
        }
        return Reflect.list(Reflect.get(factory, "getSelector"), "getLoggerContexts").stream()
                .filter(context -> Reflect.is(context, "isStarted"))
                .<LogStore>map(context -> new Log4jStore(
                        ownerOf(context, all).orElse(scope), context, Reflect.get(context, "getConfiguration")))
                .toList();
    }

    /** A Log4j that webapps share has a context for each class loader, named after its hash code. */
    private static Optional<Scope> ownerOf(Object context, List<Scope> all) {
        String name = Reflect.text(context, "getName");
        return all.stream()
                .filter(scope -> Integer.toHexString(System.identityHashCode(scope.loader()))
                        .equals(name))
                .findFirst();
    }

    @Override
    public Object identity() {
        return context;
    }

    @Override
    public String backend() {
        return BACKEND;
    }

    @Override
    public Set<String> names() {
        Set<String> names = new HashSet<>(Set.of(ROOT));
        loggerConfigs().keySet().forEach(name -> names.add(String.valueOf(name)));
        Reflect.list(context, "getLoggers")
                .forEach(logger -> names.add(Reflect.get(logger, "getName").toString()));
        names.remove("");
        return names;
    }

    @Override
    public @Nullable LogLevel configured(String name) {
        Object level = ownLevel(name);
        return level == null ? null : translate(level);
    }

    @Override
    public Slot slot(String name) {
        AtomicBoolean added = new AtomicBoolean();
        return new Slot(
                () -> Objects.toString(ownLevel(name), null), level -> owner.run(() -> write(name, level, added)));
    }

    /** This walks every logger of the context. */
    @Override
    public void commit() {
        owner.run(() -> Reflect.call(context, "updateLoggers"));
    }

    @Override
    public String nameOf(LogLevel level) {
        return level.name();
    }

    @Override
    public boolean isUnknown(String name) {
        return ownConfig(name) == null && !isInUse(name);
    }

    @Override
    public boolean isInUse(String name) {
        return Reflect.is(context, "hasLogger", name);
    }

    @Override
    public Thresholds thresholds(String name) {
        return Log4jThresholds.of(configuration, name.equals(ROOT) ? "" : name);
    }

    @Override
    public LogTap tap(LogReader reader) {
        Log4jTap tap = new Log4jTap(
                Reflect.sibling(context, CORE + "Appender"),
                Reflect.get(Reflect.sibling(context, API + "Level"), "valueOf", "ALL"),
                reader);
        return new LogTap(() -> outlets(reader), tap::attach, tap::detach);
    }

    @Override
    public Optional<LevelOverride> override(BooleanSupplier marked, BiPredicate<String, String> admits, Fuse fuse) {
        return Optional.of(
                new Log4jOverride(configuration, Reflect.sibling(context, CORE + "Filter"), admits, marked, fuse));
    }

    @Override
    public boolean canOverride() {
        return true;
    }

    private List<Object> outlets(LogReader reader) {
        Set<Object> configs = new LinkedHashSet<>(List.of(Reflect.get(configuration, "getRootLogger")));
        configs.addAll(loggerConfigs().values());
        return reader.outlets(
                configs,
                config -> Reflect.is(config, "isAdditive") ? Reflect.call(config, "getParent") : null,
                config -> ((Map<?, ?>) Reflect.get(config, "getAppenders")).values());
    }

    private void write(String name, @Nullable String levelName, AtomicBoolean added) {
        Object level =
                levelName == null ? null : Reflect.get(Reflect.sibling(context, API + "Level"), "valueOf", levelName);
        Object config = ownConfig(name);
        if (config == null && level != null) {
            // Additive and without appenders, it hands each line to its parent's exactly once.
            Object created = Reflect.create(Reflect.sibling(context, CORE + "config.LoggerConfig"), name, level, true);
            Reflect.call(configuration, "addLogger", name, created);
            added.set(true);
        } else if (level == null && added.getAndSet(false)) {
            Reflect.call(configuration, "removeLogger", name);
        } else if (config != null) {
            Reflect.call(config, "setLevel", level);
        }
    }

    private Map<?, ?> loggerConfigs() {
        return (Map<?, ?>) Reflect.get(configuration, "getLoggers");
    }

    private @Nullable Object ownConfig(String name) {
        return name.equals(ROOT)
                ? Reflect.get(configuration, "getRootLogger")
                : loggerConfigs().get(name);
    }

    private @Nullable Object ownLevel(String name) {
        Object config = ownConfig(name);
        if (config == null) {
            return null;
        }
        // getLevel would give an inherited level too.
        return Reflect.has(config, "getExplicitLevel")
                ? Reflect.call(config, "getExplicitLevel")
                : Reflect.field(config, "level");
    }

    /** A custom level counts as the standard one next to it. */
    static LogLevel translate(Object level) {
        return LogLevel.valueOf(Reflect.get(level, "getStandardLevel").toString());
    }
}
