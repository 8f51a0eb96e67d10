package dev.catbell.listener.logging;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.node.Hook;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.Survey;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Finds the logging back ends of every scope. One that several scopes share belongs to the outermost. */
public final class LogStores {
    private final Scopes scopes;

    public LogStores(Scopes scopes) {
        this.scopes = scopes;
    }

    /** The back ends that were found, and on SAP Commerce whether the platform's is among them. */
    List<Hook> hooks(boolean sap) {
        List<String> places = all().stream().map(LogStore::place).distinct().toList();
        Hook backends = new Hook("Logging", !places.isEmpty(), String.join(", ", places));
        String wanted = Log4jStore.BACKEND + " in " + Scopes.PLATFORM;
        boolean found = places.contains(wanted);
        return sap
                ? List.of(
                        backends,
                        new Hook(
                                "SAP logging",
                                found,
                                found ? wanted : "The platform's loader has no started Log4j 2 context yet."))
                : List.of(backends);
    }

    /** Every store. Those of JUL come last, because the other back ends may pass their levels on to it. */
    List<LogStore> all() {
        return find(scopes.all()).items();
    }

    /** Every store, and the logging systems that are there and cannot be reached. */
    Survey<LogStore> survey() {
        return withUnreachable(find(scopes.all()));
    }

    /** The stores that the applications have started themselves. Looking for the others would start them. */
    Survey<LogStore> inUse() {
        List<Scope> all = scopes.all();
        BackendUse use = new BackendUse(scopes.webapps());
        return find(
                all,
                List.of(
                        scope -> use.hasLog4j(scope) ? Log4jStore.find(scope, all) : List.of(),
                        scope -> use.hasSlf4j(scope) ? LogbackStore.find(scope) : List.of(),
                        scope -> use.hasLog4j1(scope) ? Log4j1Store.find(scope) : List.of(),
                        JulStore::find));
    }

    /** The logging systems whose lines cannot be read. Asking starts none. */
    List<BlindSpot> blindSpots() {
        return withUnreachable(inUse()).blindSpots();
    }

    private Survey<LogStore> withUnreachable(Survey<LogStore> survey) {
        for (Scope scope : scopes.all()) {
            survey.attempt(
                    scope.name(),
                    "its logging set-up",
                    () -> UnreachableLogging.in(scope)
                            .forEach(system -> survey.cannotTell(
                                    scope.name(),
                                    "it logs through " + system + ", whose levels Catbell can neither read nor set.")));
        }
        return survey;
    }

    /** Whether a webapp logs through a store, which may be one that it shares with others. */
    boolean isSeenBy(Scope webapp, LogStore store) {
        if (store.owner().isWebapp()) {
            return store.owner().equals(webapp);
        }
        return find(List.of(webapp)).items().stream()
                .anyMatch(seen -> seen.identity().equals(store.identity()));
    }

    LoggerGroups groups(ServerLog log) {
        return new LoggerGroups(scopes, this, log);
    }

    private Survey<LogStore> find(List<Scope> where) {
        List<Scope> all = scopes.all();
        return find(
                where,
                List.of(scope -> Log4jStore.find(scope, all), LogbackStore::find, Log4j1Store::find, JulStore::find));
    }

    private static Survey<LogStore> find(List<Scope> where, List<Function<Scope, List<LogStore>>> backends) {
        Survey<LogStore> survey = new Survey<>();
        Set<Object> seen = new HashSet<>();
        for (Function<Scope, List<LogStore>> backend : backends) {
            for (Scope scope : where) {
                survey.attempt(
                        scope.name(),
                        "one of its logging back ends",
                        () -> backend.apply(scope).stream()
                                .filter(store -> seen.add(store.identity()))
                                .forEach(survey::add));
            }
        }
        return survey;
    }
}
