package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.logging.RequestLevel;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.ChangeKind.View;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.requests.MarkedRequests;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Log levels for some requests alone. No logger's level changes; a filter lets those requests' lines past it. */
public final class RequestLogKind implements ChangeKind {
    /** Every request is tested against each. */
    private static final int MOST_CHANGES = 100;

    private static final String NO_BACKEND =
            "Only Log4j 2 and Logback can lower a level for single requests, and neither is running on this node.";

    private static final String SWITCHED_OFF = "It kept failing, and is off for a minute. 'catbell health' tells why.";

    private final LogStores stores;
    private final LogKind levels;
    private final Scopes scopes;
    private final MarkedRequests requests;
    private final ServerLog log;
    private final Map<LogStore, StoreRequestLevels> byStore = new ConcurrentHashMap<>();
    private Map<String, RequestLevel> inForce = Map.of();

    public RequestLogKind(MarkedRequests requests, Scopes scopes, LogStores stores, LogKind levels, ServerLog log) {
        this.stores = stores;
        this.levels = levels;
        this.scopes = scopes;
        this.log = log;
        this.requests = requests;
        requests.observe(new MarkedRequests.Observer() {
            @Override
            public void watching() {
                markedRequestBegins();
            }
        });
    }

    @Override
    public String name() {
        return ChangeKinds.REQUEST_LOG;
    }

    /** A key is understood only together with its value, which {@link View#check} has. */
    @Override
    public String key(String given) {
        return given.strip();
    }

    @Override
    public String value(@Nullable String given) {
        String value = requireNonNullElse(given, "").strip();
        String level = RequestLevel.levelOf(value);
        return LogLevel.tryParse(level)
                        .orElseThrow(() -> new CatbellException("The value must begin with a level, such as DEBUG."))
                + value.substring(level.length());
    }

    @Override
    public String masked(String key, String value) {
        return LogLevel.tryParse(RequestLevel.levelOf(value)).isPresent() ? RequestLevel.masked(value) : Secrets.MASK;
    }

    @Override
    public View view() {
        return new RequestLogView(levels.view());
    }

    @Override
    public Map<String, EnforcementProblem> enforce(Collection<Change> changes) {
        Map<String, EnforcementProblem> problems = new HashMap<>();
        Map<String, RequestLevel> wanted = new HashMap<>();
        for (Change change : changes) {
            try {
                wanted.put(change.key(), parse(change));
            } catch (CatbellException e) {
                problems.put(change.key(), EnforcementProblem.lost(String.valueOf(e.getMessage()), false));
            }
        }
        inForce = wanted;
        requests.lookFor(
                this,
                wanted.values().stream().map(RequestLevel::condition).distinct().toList());
        List<LogStore> capable = wanted.isEmpty()
                ? List.of()
                : stores.all().stream().filter(LogStore::canOverride).toList();
        releaseAllBut(capable);
        enforceIn(capable)
                .or(() -> requests.fuse().isOn()
                        ? Optional.empty()
                        : Optional.of(EnforcementProblem.lost(SWITCHED_OFF, false)))
                .ifPresent(problem -> wanted.keySet().forEach(key -> problems.put(key, problem)));
        return problems;
    }

    private Optional<EnforcementProblem> enforceIn(List<LogStore> capable) {
        if (capable.isEmpty()) {
            return Optional.of(EnforcementProblem.waiting(NO_BACKEND));
        }
        LoggerGroups groups = stores.groups(log);
        List<String> failures = new ArrayList<>();
        for (LogStore store : capable) {
            try {
                byStore.computeIfAbsent(store, first -> new StoreRequestLevels(store, requests))
                        .enforce(inForce.values(), groups);
            } catch (RuntimeException | LinkageError e) {
                failures.add(store.place() + " did not take it: " + e.getMessage() + ".");
            }
        }
        return failures.isEmpty()
                ? Optional.empty()
                : Optional.of(EnforcementProblem.lost(String.join(" ", failures), failures.size() < capable.size()));
    }

    private void markedRequestBegins() {
        byStore.forEach(
                (store, filter) -> log.guard("add the filter to " + store.place(), filter::markedRequestBegins));
    }

    private void releaseAllBut(List<LogStore> kept) {
        for (LogStore store : List.copyOf(byStore.keySet())) {
            if (!kept.contains(store)) {
                log.guard("take the filter out of " + store.place(), requireNonNull(byStore.remove(store))::close);
            }
        }
    }

    private static RequestLevel parse(Change change) {
        return RequestLevel.of(change.key(), requireNonNullElse(change.value(), ""));
    }

    /** A key's value is the level that its requests get. */
    private final class RequestLogView implements View {
        private final LogView loggers;

        RequestLogView(LogView loggers) {
            this.loggers = loggers;
        }

        @Override
        public void check(Change change) {
            parse(change);
            if (inForce.size() >= MOST_CHANGES && !inForce.containsKey(change.key())) {
                throw new CatbellException(
                        "This node has " + MOST_CHANGES + " levels for single requests already. Undo some first.");
            }
            boolean started = !scopes.webapps().isEmpty() && scopes.starting().isEmpty();
            if (started && stores.all().stream().noneMatch(LogStore::canOverride)) {
                throw new CatbellException(NO_BACKEND + " Set the level for all requests instead.");
            }
        }

        @Override
        public @Nullable String value(String key) {
            String logger = RequestLevel.loggerOf(key);
            Optional<LogStore> store = capable(key).stream().findFirst();
            if (store.isEmpty()) {
                return loggers.value(logger);
            }
            LogLevel forAll = loggers.effective(store.get(), logger);
            RequestLevel lowered = inForce.get(key);
            StoreRequestLevels filter = byStore.get(store.get());
            boolean lowers = lowered != null && filter != null && filter.isReady() && !forAll.admits(lowered.level());
            return (lowers ? requireNonNull(lowered).level() : forAll).name();
        }

        @Override
        public List<String> places(String key) {
            return capable(key).stream().map(LogStore::place).distinct().toList();
        }

        @Override
        public List<String> notes(Change change) {
            RequestLevel wanted = parse(change);
            List<String> notes = new ArrayList<>(loggers.notes(wanted.logger(), wanted.level(), LogStore::canOverride));
            for (LogStore store : capable(change.key())) {
                LogLevel forAll = loggers.effective(store, wanted.logger());
                if (forAll.admits(wanted.level())) {
                    notes.add("In " + store.place() + ", the level is " + forAll + " for all requests already.");
                }
            }
            loggers.concerned(wanted.logger()).stream()
                    .filter(store -> !store.canOverride())
                    .collect(Collectors.groupingBy(
                            LogStore::backend,
                            TreeMap::new,
                            Collectors.mapping(LogStore::scope, Collectors.toCollection(LinkedHashSet::new))))
                    .forEach((backend, where) -> notes.add(backend + " in " + String.join(", ", where)
                            + " cannot lower a level for single requests, and logs as before."));
            return notes;
        }

        private List<LogStore> capable(String key) {
            return loggers.concerned(RequestLevel.loggerOf(key)).stream()
                    .filter(LogStore::canOverride)
                    .toList();
        }
    }
}
