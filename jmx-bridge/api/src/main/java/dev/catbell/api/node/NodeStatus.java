package dev.catbell.api.node;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A node at one moment.
 *
 * @param startId differs for each start of each node; see also {@link #qualifiedName}
 * @param startupMillis how long start-up took, or has taken so far, from the start of the JVM
 * @param expectedMillis how long earlier starts took; 0 if there was none
 * @param problems one sentence for each failed webapp or connector, naming it; while it stops, the requests that it waits for
 * @param urls where the HTTP connectors listen, as the node itself would reach them
 * @param highestStamp the highest {@code stamp} or {@code revision} of any change that the node has seen
 * @param journalSequence the number of the newest journal entry
 * @param relayed whether the node has {@code catbell:type=Relay}
 * @param notice the start-up notice, once start-up has ended; null where notices are off
 */
public record NodeStatus(
        String name,
        List<String> groups,
        NodeState state,
        String startId,
        long startupMillis,
        long expectedMillis,
        long uptimeMillis,
        long heapUsed,
        long heapMax,
        List<Webapp> webapps,
        List<String> problems,
        List<String> urls,
        int activeChanges,
        long highestStamp,
        long journalSequence,
        boolean readOnly,
        boolean relayed,
        @Nullable StartupNotice notice) {
    private static final double ALMOST_DONE = 0.99;

    /** From 0 to 1. While starting it is judged by earlier starts or, without any, by the webapps that are up. */
    public double progress() {
        if (state != NodeState.STARTING) {
            return 1;
        }
        if (expectedMillis > 0) {
            return Math.min(ALMOST_DONE, (double) startupMillis / expectedMillis);
        }
        long done = webapps.stream()
                .filter(webapp -> webapp.state() != Webapp.State.STARTING)
                .count();
        return (double) done / (webapps.size() + 1);
    }

    /** The time that start-up should still take; empty unless earlier starts tell. */
    public OptionalLong millisLeft() {
        return state == NodeState.STARTING && expectedMillis > startupMillis
                ? OptionalLong.of(expectedMillis - startupMillis)
                : OptionalLong.empty();
    }

    /**
     * A name such as {@code tomcat@3f2a}, which tells this node from others of the same name and stays the same
     * across restarts. A change may target it. Listeners send its ending as the ending of {@code startId}; for one
     * that is too old to do so, this is the plain name.
     */
    public String qualifiedName() {
        int at = startId.indexOf('@');
        return at < 0 ? name : name + startId.substring(at);
    }
}
