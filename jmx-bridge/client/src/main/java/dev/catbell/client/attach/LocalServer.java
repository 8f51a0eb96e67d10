package dev.catbell.client.attach;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A JVM on this machine that runs Tomcat.
 *
 * @param name the node's name if it is one, and otherwise the server's folder, jar or main class
 * @param user the user that it runs as
 * @param reason why it is {@link State#UNAVAILABLE}, with the remedy; otherwise empty
 * @param installFolder what to give {@code Installer} to keep the listener for good; null for an embedded Tomcat, which
 *     takes {@link Attacher#agentOption()}
 */
public record LocalServer(
        long pid,
        String name,
        String user,
        State state,
        String reason,
        @Nullable Path installFolder) {
    /** How a server stands to Catbell. */
    public enum State {
        /** It has no listener, and nothing is known to stand in the way. */
        ATTACHABLE,
        /** It is a node by {@link Attacher#attach}, until it stops or is detached. */
        ATTACHED,
        /** It is a node by a listener of its own. */
        INSTALLED,
        /** It is not a node, and cannot be attached. */
        UNAVAILABLE
    }
}
