package dev.catbell.listener.http;

import dev.catbell.listener.identity.NodeIdentity;
import java.util.Map;
import org.jolokia.json.JSONStructure;
import org.jspecify.annotations.Nullable;

/** Answers Jolokia requests for the HTTP entry, the relay and the exec connector. The library is loaded with the first of them. */
public final class LazyJolokiaAgent {
    /** In characters. */
    public static final int LARGEST_REQUEST = 8 << 20;

    private final NodeIdentity identity;
    private @Nullable JolokiaAgent agent;
    private boolean closed;

    public LazyJolokiaAgent(NodeIdentity identity) {
        this.identity = identity;
    }

    /** An HTTP status, and JSON. An MBean's failure has the status 200, and its own in the JSON. */
    public record Reply(int status, JSONStructure json) {}

    public Reply post(String body, Map<String, String[]> parameters, CallerAccess caller) {
        return agent().post(body, parameters, caller);
    }

    Reply get(String path, Map<String, String[]> parameters, CallerAccess caller) {
        return agent().get(path, parameters, caller);
    }

    public synchronized void close() {
        closed = true;
        if (agent != null) {
            agent.close();
            agent = null;
        }
    }

    private synchronized JolokiaAgent agent() {
        if (closed) {
            throw new IllegalStateException("The node is stopping.");
        }
        if (agent == null) {
            agent = new JolokiaAgent(identity);
        }
        return agent;
    }
}
