package dev.catbell.listener.health;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.health.PoolUse;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.Survey;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.catalina.connector.Connector;

/** Reads the pools of request threads, which connectors may share. */
public final class RequestThreadPools {

    private final Connectors connectors;

    public RequestThreadPools(Connectors connectors) {
        this.connectors = connectors;
    }

    /**
     * A pool of request threads.
     *
     * @param threadPrefix how its threads' names begin
     */
    record ThreadPool(PoolUse use, String threadPrefix) {}

    /** The connectors whose requests run on virtual threads, which the JVM lists nowhere. */
    public List<BlindSpot> virtualThreads() {
        return executors().entrySet().stream()
                .filter(executor -> isVirtual(executor.getKey()))
                .map(executor -> new BlindSpot(
                        Scopes.TOMCAT,
                        executor.getValue() + " uses virtual threads, which the JVM neither lists nor checks for"
                                + " deadlocks. 'catbell requests' shows where they are."))
                .toList();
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
        if (Reflect.has(executor, "getQueueSize")) {
            PoolUse shared = new PoolUse(
                    Scopes.TOMCAT,
                    String.valueOf(Reflect.get(executor, "getName")),
                    "Executor",
                    busy,
                    (int) Reflect.number(executor, "getMaxThreads"),
                    (int) Reflect.number(executor, "getQueueSize"));
            return new ThreadPool(shared, String.valueOf(Reflect.get(executor, "getNamePrefix")));
        }
        PoolUse own = new PoolUse(
                Scopes.TOMCAT,
                connector,
                "Connector",
                busy,
                (int) Reflect.number(executor, "getMaximumPoolSize"),
                ((Collection<?>) Reflect.get(executor, "getQueue")).size());
        // A connector on a port of the system's choice names its threads before it has that port.
        return new ThreadPool(own, connector.replaceFirst("(-auto-\\d+)-\\d+$", "$1") + "-exec-");
    }
}
