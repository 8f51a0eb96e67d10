package dev.catbell.listener.health;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.Survey;
import dev.catbell.listener.stacks.LiveThreads;
import java.util.List;
import java.util.Optional;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.connector.Connector;

/** Looks whether the connectors still take connections. Tomcat calls one started for as long as nobody stops it. */
final class ConnectorWatch {
    private ConnectorWatch() {}

    /** Why a connector takes no connection. */
    enum Stoppage {
        ACCEPTOR_ENDED,
        POLLER_ENDED,
        PAUSED,
        STOPPED,
        CONNECTION_LIMIT
    }

    /** A connector that takes no connection at this moment. */
    record Closed(int port, Stoppage why) {}

    static Survey<Closed> look(List<Connector> connectors) {
        List<String> threads = LiveThreads.all().stream().map(Thread::getName).toList();
        Survey<Closed> closed = new Survey<>();
        for (Connector connector : connectors) {
            int port = Math.max(connector.getPort(), connector.getLocalPort());
            closed.attempt(
                    Scopes.TOMCAT,
                    "the connector on port " + port,
                    () -> stoppageOf(connector, threads).ifPresent(why -> closed.add(new Closed(port, why))));
        }
        return closed;
    }

    private static Optional<Stoppage> stoppageOf(Connector connector, List<String> threads) {
        if (connector.getState() != LifecycleState.STARTED) {
            return Optional.of(Stoppage.STOPPED).filter(stopped -> connector.getState() == LifecycleState.STOPPED);
        }
        Object endpoint =
                requireNonNull(Reflect.field(connector.getProtocolHandler(), "endpoint"), "it has no endpoint");
        if (Reflect.is(endpoint, "isPaused")) {
            return Optional.of(Stoppage.PAUSED);
        }
        // NIO2 has neither thread. Tomcat 8.5 numbers them, and says ClientPoller.
        if (Reflect.isA(endpoint, ".NioEndpoint") || Reflect.isA(endpoint, ".AprEndpoint")) {
            String prefix = Reflect.get(endpoint, "getName") + "-";
            List<String> own =
                    threads.stream().filter(name -> name.startsWith(prefix)).toList();
            if (own.stream().noneMatch(name -> name.startsWith("Acceptor", prefix.length()))) {
                return Optional.of(Stoppage.ACCEPTOR_ENDED);
            }
            if (own.stream()
                    .noneMatch(name -> name.startsWith("Poller", prefix.length())
                            || name.startsWith("ClientPoller", prefix.length()))) {
                return Optional.of(Stoppage.POLLER_ENDED);
            }
        }
        Object limit = Reflect.field(endpoint, "connectionLimitLatch");
        return limit != null && Reflect.is(limit, "hasQueuedThreads")
                ? Optional.of(Stoppage.CONNECTION_LIMIT)
                : Optional.empty();
    }
}
