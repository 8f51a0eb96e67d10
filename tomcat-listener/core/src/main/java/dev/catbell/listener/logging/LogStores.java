package dev.catbell.listener.logging;

import dev.catbell.api.node.Hook;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the logging back ends of every scope. One that several scopes share belongs to the outermost. */
public final class LogStores {
    private final Scopes scopes;
    private final ServerLog log;

    public LogStores(Scopes scopes, ServerLog log) {
        this.scopes = scopes;
        this.log = log;
    }

    /** The back ends that were found, and on SAP Commerce whether the platform's is among them. */
    public List<Hook> hooks(boolean sap) {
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

    /** Every store, with those of JUL last: an application that has another back end mostly uses that. */
    List<LogStore> all() {
        List<Function<Scope, List<LogStore>>> backends = List.of(Log4jStore::find, LogbackStore::find, JulStore::find);
        Map<Object, LogStore> stores = new LinkedHashMap<>();
        List<Scope> all = scopes.all();
        for (Function<Scope, List<LogStore>> backend : backends) {
            for (LogStore store : log.<Scope, LogStore>gather("read a logging back end", all, backend)) {
                stores.putIfAbsent(store.identity(), store);
            }
        }
        return List.copyOf(stores.values());
    }
}
