package dev.catbell.listener.health;

import dev.catbell.api.BlindSpot;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.Survey;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.catalina.Server;

/**
 * Reads what lies in the webapps' own objects: database pools and sessions. It has a thread to itself, because those
 * objects take locks that a stuck application may hold.
 */
final class WebappGauges {

    private static final long SEARCH_AGAIN_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final Duration STALE = Duration.ofSeconds(10);

    private final Server server;
    private final Scopes scopes;
    private final AtomicBoolean changed = new AtomicBoolean(true);
    private Survey<DataSources.NamedSource> sources = new Survey<>();
    private long searchedAt;
    private volatile Values latest = Values.unknown("they have not been read yet.");

    /**
     * One reading.
     *
     * @param at by {@link System#nanoTime}
     * @param sessions -1 if not known
     */
    record Values(long at, List<DatabasePool> pools, int sessions, List<BlindSpot> blindSpots) {

        static Values unknown(String why) {
            return new Values(
                    System.nanoTime(), List.of(), -1, List.of(new BlindSpot("database pools and sessions", why)));
        }
    }

    WebappGauges(Server server, Scopes scopes) {
        this.server = server;
        this.scopes = scopes;
    }

    void webappsChanged() {
        changed.set(true);
    }

    /** It never waits. */
    Values latest() {
        Values values = latest;
        Duration age = Duration.ofNanos(System.nanoTime() - values.at());
        return age.compareTo(STALE) < 0
                ? values
                : Values.unknown("reading them has hung for " + Durations.format(age) + ".");
    }

    void read() {
        if (changed.getAndSet(false) || System.nanoTime() - searchedAt > SEARCH_AGAIN_NANOS) {
            sources = DataSources.find(server, scopes);
            searchedAt = System.nanoTime();
        }
        Survey<DatabasePool> pools = new Survey<>();
        sources.blindSpots().forEach(spot -> pools.cannotTell(spot.scope(), spot.reason()));
        for (DataSources.NamedSource named : sources.items()) {
            Object source = named.source().get();
            if (source != null) {
                pools.attempt(
                        named.scope(),
                        "its pool " + named.name(),
                        () -> pools.add(DatabasePool.read(named.scope(), named.name(), source)));
            }
        }
        List<String> names =
                pools.items().stream().map(pool -> pool.use().name()).toList();
        pools.attempt(
                Scopes.TOMCAT,
                "Hikari's MBeans",
                () -> DatabasePool.registeredWithJmx().stream()
                        .filter(pool -> !names.contains(pool.use().name()))
                        .forEach(pools::add));
        if (scopes.platform().isPresent()) {
            pools.attempt(Scopes.PLATFORM, "its database pool", () -> addPlatformPools(pools));
        }
        int sessions = countSessions(pools);
        latest = new Values(System.nanoTime(), pools.items(), sessions, pools.blindSpots());
    }

    private static void addPlatformPools(Survey<DatabasePool> pools) {
        List<DatabasePool> found = DatabasePool.ofSapCommerce();
        found.forEach(pools::add);
        if (found.isEmpty()) {
            pools.cannotTell(Scopes.PLATFORM, "no MBean hybris:datasource=DataSources tells of its database pool.");
        }
    }

    /** Another kind of manager may ask a remote store for its count. */
    private int countSessions(Survey<?> survey) {
        int sessions = 0;
        for (Scope webapp : scopes.webapps()) {
            Object manager = webapp.context().getManager();
            if (manager != null && Reflect.field(manager, "sessions") instanceof Map<?, ?> inMemory) {
                sessions += inMemory.size();
            } else if (manager != null) {
                survey.cannotTell(
                        webapp.name(),
                        "its sessions are kept by " + manager.getClass().getName() + ".");
            }
        }
        return sessions;
    }
}
