package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.changes.ValueOverlay;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.Survey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Log levels. A change goes to every back end, because a logger may appear in any of them later. */
public final class LogKind implements ChangeKind {
    private static final Pattern WILDCARD_ENDING = Pattern.compile("\\.\\*?$");

    private final LogStores stores;
    private final ServerLog log;
    private final ValueOverlay<LogStore> overlay;
    /** Loggers made only to hold a level. JUL and Logback cannot forget them, so they are left out of the list. */
    private final Map<LogStore, Set<String>> created = new ConcurrentHashMap<>();

    private Collection<Change> own = List.of();
    private List<ConfiguredLevels.Wanted> configured = List.of();

    public LogKind(LogStores stores, ServerLog log) {
        this.stores = stores;
        this.log = log;
        overlay = new ValueOverlay<>(log);
    }

    @Override
    public String name() {
        return ChangeKinds.LOG;
    }

    @Override
    public String key(String given) {
        String name = WILDCARD_ENDING.matcher(given.strip()).replaceFirst("");
        if (name.isEmpty() || name.contains("*")) {
            throw new CatbellException("'" + given + "' is not a logger. Name a class or a package, or root.");
        }
        return name.equalsIgnoreCase(LogStore.ROOT) ? LogStore.ROOT : name;
    }

    @Override
    public String value(@Nullable String given) {
        return LogLevel.parse(requireNonNullElse(given, "")).name();
    }

    @Override
    public LogView view() {
        return new LogView(stores.survey(), stores.groups(log), this::ownNames);
    }

    @Override
    public Map<String, EnforcementProblem> enforce(Collection<Change> inForce) {
        own = List.copyOf(inForce);
        return enforceAll();
    }

    /** Replaces the levels that config changes stand for. */
    Map<String, EnforcementProblem> setConfigured(List<ConfiguredLevels.Wanted> levels) {
        configured = levels;
        return enforceAll();
    }

    private Map<String, EnforcementProblem> enforceAll() {
        List<LogStore> all = stores.all();
        LoggerGroups groups = stores.groups(log);
        created.keySet().retainAll(all);

        Map<LogStore, Map<String, Change>> wanted = new HashMap<>();
        for (LogStore store : all) {
            Map<String, Change> byLogger = new HashMap<>();
            // Oldest first, so that of a group's change and one of its member's, the newer wins.
            Stream.concat(own.stream(), configuredIn(store, groups).stream())
                    .sorted(Comparator.comparingLong(Change::stamp))
                    .forEach(change ->
                            groups.expand(store, change.key()).forEach(logger -> byLogger.put(logger, change)));
            wanted.put(store, byLogger);
            log.guard("read " + store.place(), () -> noteCreated(store, byLogger.keySet()));
        }
        Function<LogStore, Map<String, Change>> wantedIn = store -> requireNonNull(wanted.get(store));
        Map<String, EnforcementProblem> byLogger = overlay.enforce(
                all,
                store -> wantedIn.apply(store).keySet(),
                (store, logger, original) -> store.nameOf(
                        levelOf(requireNonNull(wantedIn.apply(store).get(logger)))));
        Map<String, EnforcementProblem> problems = new HashMap<>(byLogger);
        byLogger.forEach((logger, problem) -> wanted.values().stream()
                .flatMap(ofStore -> Stream.ofNullable(ofStore.get(logger)))
                .forEach(change -> problems.putIfAbsent(change.key(), problem)));
        return problems;
    }

    private List<Change> configuredIn(LogStore store, LoggerGroups groups) {
        Map<Scope, Boolean> seen = new HashMap<>();
        List<Change> changes = new ArrayList<>();
        for (ConfiguredLevels.Wanted level : configured) {
            if (seen.computeIfAbsent(level.application(), scope -> stores.isSeenBy(scope, store))) {
                changes.add(level.change());
                Function<String, Optional<LogLevel>> original = level.withoutChanges();
                if (original != null) {
                    groups.expand(store, level.change().key())
                            .forEach(logger -> overlay.assumeOriginal(
                                    store,
                                    logger,
                                    original.apply(logger).map(store::nameOf).orElse(null)));
                }
            }
        }
        return changes;
    }

    static LogLevel levelOf(Change change) {
        return LogLevel.parse(requireNonNull(change.value()));
    }

    /** Lets go of the stores of webapps that have stopped. */
    void forgetStopped() {
        if (!created.isEmpty()) {
            created.keySet().retainAll(stores.all());
        }
    }

    List<Hook> hooks(boolean onSapCommerce) {
        return stores.hooks(onSapCommerce);
    }

    /** One part of the loggers, and the logging systems that cannot be listed. Only that part is built. */
    Survey<LoggerLevel> loggers(int skipped, int most) {
        Survey<LogStore> found = stores.survey();
        Survey<LoggerLevel> survey = new Survey<>();
        found.blindSpots().forEach(spot -> survey.cannotTell(spot.scope(), spot.reason()));
        // Two stores may share a place, as Tomcat's and the JVM's loggers of JUL do.
        Map<String, List<LogStore>> earlierByPlace = new HashMap<>();
        AtomicLong index = new AtomicLong();
        for (LogStore store : found.items()) {
            List<LogStore> earlier = earlierByPlace.computeIfAbsent(store.place(), first -> new ArrayList<>());
            survey.attempt(store.scope(), store.backend(), () -> {
                for (String name : listedNames(store, earlier)) {
                    long place = index.getAndIncrement() - skipped;
                    if (place >= 0 && place < most) {
                        survey.add(describe(store, name));
                    }
                }
                earlier.add(store);
            });
        }
        if (index.get() - skipped > most) {
            survey.cannotTell(Scopes.TOMCAT, LoggingMXBean.LISTED_IN_PARTS);
        }
        return survey;
    }

    /** Roots first. */
    private List<String> listedNames(LogStore store, List<LogStore> earlier) {
        Set<String> ours = created.getOrDefault(store, Set.of());
        List<String> names = new ArrayList<>(store.names());
        names.removeIf(name -> ours.contains(name) && !store.isInUse(name) && store.hasInitialLevel(name));
        earlier.forEach(other -> names.removeAll(Set.copyOf(listedNames(other, List.of()))));
        names.sort(Comparator.comparing(name -> name.equals(LogStore.ROOT) ? "" : name));
        return names;
    }

    private static LoggerLevel describe(LogStore store, String name) {
        return new LoggerLevel(
                name,
                store.scope(),
                store.backend(),
                Objects.toString(store.configured(name), null),
                store.effective(name).name());
    }

    /** The loggers that the application itself has made or configured. */
    private Set<String> ownNames(LogStore store) {
        Set<String> names = new HashSet<>(store.names());
        created.getOrDefault(store, Set.of()).stream()
                .filter(name -> !store.isInUse(name))
                .forEach(names::remove);
        return names;
    }

    private void noteCreated(LogStore store, Set<String> names) {
        // A logger brings its parents into being too.
        for (String name :
                names.stream().flatMap(own -> LogStore.ancestry(own).stream()).toList()) {
            if (store.isUnknown(name)) {
                created.computeIfAbsent(store, first -> ConcurrentHashMap.newKeySet())
                        .add(name);
            }
        }
    }
}
