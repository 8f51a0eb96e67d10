package dev.catbell.api.relay;

import java.io.IOException;

/** Joins a node to its cluster. The listener finds it with {@link java.util.ServiceLoader}, in a jar beside its own. */
public interface RelayProvider {
    /**
     * Joins. This may take seconds, so the listener calls it on a thread of its own.
     *
     * @throws IllegalArgumentException if a setting is missing or wrong; the message names it and the remedy
     */
    Relay join(RelayHost host) throws IOException;

    /** A node's membership. The listener registers it as the MXBean. */
    interface Relay extends RelayMXBean, AutoCloseable {
        /** Tells that {@link RelayHost#sharedState} has changed. It returns at once. */
        void stateChanged();

        /** Leaves the cluster, and leaves no thread behind. */
        @Override
        void close();
    }
}
