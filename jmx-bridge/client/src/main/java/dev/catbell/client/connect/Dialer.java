package dev.catbell.client.connect;

import dev.catbell.api.relay.RelayMXBean;
import dev.catbell.api.relay.RelayMember;
import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** Opens connections with one environment's login. */
public final class Dialer {
    private final Login login;
    private final Map<URI, JolokiaHttpClient> entries = new ConcurrentHashMap<>();

    public Dialer(Login login) {
        this.login = login;
    }

    /** Connects to an address that needs no other node. */
    public Connection open(NodeAddress address) {
        try {
            if (address instanceof NodeAddress.Local local) {
                return new JmxConnection(RmiDialer.connect(local.announcement()), address);
            }
            if (address instanceof NodeAddress.Jmx remote) {
                return new JmxConnection(RmiDialer.connect(remote, login), address);
            }
        } catch (IOException e) {
            throw LinkFailures.explain(address, e);
        } catch (SecurityException e) {
            throw LinkFailures.loginRefused(address, login);
        }
        if (!(address instanceof NodeAddress.Http http)) {
            throw new CatbellException(address + " is reached only through a session.");
        }
        // Entries are kept, because a Java 17 HTTP client cannot be closed, and its cookies hold the route to a
        // replica.
        JolokiaHttpClient entry = entries.computeIfAbsent(http.uri(), uri -> new JolokiaHttpClient(http, login));
        return new JolokiaConnection((request, changesNothing) -> entry.post(request));
    }

    /** A connection on any way that takes a Jolokia request and gives its reply. */
    public static Connection over(UnaryOperator<String> exchange, Runnable close) {
        return new JolokiaConnection(new JolokiaConnection.Transport() {
            @Override
            public String send(String request, boolean changesNothing) {
                return exchange.apply(request);
            }

            @Override
            public void close() {
                close.run();
            }
        });
    }

    /** Connects to a member of a relay through a node that is connected. */
    public static Connection through(Connection gateway, RelayMember member, Duration timeout) {
        RelayMXBean relay = gateway.bean(RelayMXBean.class);
        return new JolokiaConnection((request, changesNothing) -> {
            try {
                return changesNothing
                        ? relay.forwardRead(member.id(), request, timeout.toMillis())
                        : relay.forward(member.id(), request, timeout.toMillis());
            } catch (NodeRefusal refusal) {
                // Unless the gateway forbade it, the request may have reached the member.
                throw refusal.forbidden() ? refusal : new LinkException(refusal.reason(), refusal);
            }
        });
    }
}
