package dev.catbell.listener.health;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.health.PoolUse;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.Survey;
import dev.catbell.listener.stacks.LiveThreads;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.catalina.connector.Connector;

/** Reads the pools of request threads, which connectors may share. */
public final class RequestThreadPools {

    private static final int FIRST_JAVA_WITH_VIRTUAL_THREADS = 19;

    private final Connectors connectors;
    /** The threads that carry virtual ones end when those all wait, as in a deadlock. */
    private volatile boolean virtualThreadsSeen;

    public RequestThreadPools(Connectors connectors) {
        this.connectors = connectors;
    }

    /**
     * A pool of request threads.
     *
     * @param threadPrefix how its threads' names begin
     * @param completed how many tasks it has ended
     */
    record ThreadPool(PoolUse use, String threadPrefix, long completed) {}

    /** The connectors, or else the other executors, that use virtual threads, which the JVM lists nowhere. */
    public List<BlindSpot> virtualThreads() {
        List<BlindSpot> ofConnectors = executors().entrySet().stream()
                .filter(executor -> isVirtual(executor.getKey()))
                .map(executor -> new BlindSpot(
                        Scopes.TOMCAT,
                        executor.getValue() + " uses virtual threads, which the JVM neither lists nor checks for"
                                + " deadlocks. 'catbell requests' shows where they are."))
                .toList();
        if (!virtualThreadsSeen && Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
            virtualThreadsSeen = LiveThreads.all().stream()
                    .anyMatch(thread -> thread.getName().startsWith("VirtualThread-")
                            || thread.getClass().getName().endsWith(".CarrierThread"));
        }
        return ofConnectors.isEmpty() && virtualThreadsSeen
                ? List.of(new BlindSpot(
                        Scopes.TOMCAT,
                        "it runs virtual threads, which the JVM neither lists nor checks for deadlocks."))
                : ofConnectors;
    }

    Survey<ConnectorWatch.Closed> closedConnectors() {
        return ConnectorWatch.look(connectors.all());
    }

    Survey<ThreadPool> read() {
        Survey<ThreadPool> pools = new Survey<>();
        executors().forEach((executor, connector) -> {
            if (!isVirtual(executor)) {
                pools.attempt(Scopes.TOMCAT, "the threads of " + connector, () -> pools.add(read(executor, connector)));
            }
        });
        virtualThreads().forEach(spot -> pools.cannotTell(spot.scope(), spot.reason()));
        return pools;
    }

    private Map<Object, String> executors() {
        Map<Object, String> connectorByExecutor = new LinkedHashMap<>();
        for (Connector connector : connectors.all()) {
            Object executor = connector.getProtocolHandler().getExecutor();
            if (executor != null && connector.getState().isAvailable()) {
                // Tomcat quotes the name for JMX.
                String name = String.valueOf(Reflect.call(connector.getProtocolHandler(), "getName"));
                connectorByExecutor.putIfAbsent(executor, name.replace("\"", ""));
            }
        }
        return connectorByExecutor;
    }

    private static boolean isVirtual(Object executor) {
        return executor.getClass().getName().contains("VirtualThread");
    }

    private static ThreadPool read(Object executor, String connector) {
        int busy = (int) Reflect.number(executor, "getActiveCount");
        long completed = Reflect.number(executor, "getCompletedTaskCount");
        if (Reflect.has(executor, "getQueueSize")) {
            PoolUse shared = new PoolUse(
                    Scopes.TOMCAT,
                    String.valueOf(Reflect.get(executor, "getName")),
                    "Executor",
                    busy,
                    (int) Reflect.number(executor, "getMaxThreads"),
                    (int) Reflect.number(executor, "getQueueSize"));
            return new ThreadPool(shared, String.valueOf(Reflect.get(executor, "getNamePrefix")), completed);
        }
        PoolUse own = new PoolUse(
                Scopes.TOMCAT,
                connector,
                "Connector",
                busy,
                (int) Reflect.number(executor, "getMaximumPoolSize"),
                ((Collection<?>) Reflect.get(executor, "getQueue")).size());
        // A connector on a port of the system's choice names its threads before it has that port.
        return new ThreadPool(own, connector.replaceFirst("(-auto-\\d+)-\\d+$", "$1") + "-exec-", completed);
    }
}
