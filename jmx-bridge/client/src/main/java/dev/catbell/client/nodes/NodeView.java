package dev.catbell.client.nodes;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.internal.exec.Workloads;
import dev.catbell.common.text.Durations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node as it is shown.
 *
 * @param id stays the same when the node restarts
 * @param status null while the node gives no answer, so that nothing stale is shown
 * @param problem why it gives none; empty while it answers, and before the first attempt has ended
 */
public record NodeView(
        String id,
        String name,
        String address,
        List<String> groups,
        @Nullable NodeStatus status,
        String problem) {
    private static final String DEAD = "dead ";

    /** The node's state or, where it has not told it, the state of the way to it. */
    public enum Health {
        CONNECTING,
        STARTING,
        READY,
        FAILED,
        STOPPING,
        UNREACHABLE
    }

    static NodeView ofDead(String start, String name, String address, List<String> groups, String how) {
        return new NodeView(DEAD + Integer.toHexString(start.hashCode()), name, address, groups, null, how);
    }

    /** Whether it ended without stopping, or fell out of the relay. Its health is then {@code UNREACHABLE}. */
    public boolean dead() {
        return status == null && id.startsWith(DEAD);
    }

    /** Whether it is a workload's member that has no listener. Its health is then {@code UNREACHABLE}. */
    public boolean notAttached() {
        return status == null && problem.startsWith(Workloads.NOT_ATTACHED);
    }

    /** One word for it. */
    public Health health() {
        if (status == null) {
            return problem.isEmpty() ? Health.CONNECTING : Health.UNREACHABLE;
        }
        return Health.valueOf(status.state().name());
    }

    /** One line about it, such as "Starting, 40%, about 2 min left". */
    public String summary() {
        if (status == null) {
            return problem.isEmpty() ? "Connecting" : problem;
        }
        return switch (status.state()) {
            case STARTING ->
                "Starting, " + Math.round(status.progress() * 100) + "%"
                        + status.millisLeft().stream()
                                .mapToObj(left -> ", about " + Durations.formatMillis(left) + " left")
                                .findFirst()
                                .orElse("");
            // A listener that was attached later has not seen the start.
            case READY ->
                status.startupMillis() == 0 ? "Ready" : "Ready in " + Durations.formatMillis(status.startupMillis());
            case FAILED -> String.join(" ", status.problems());
            case STOPPING ->
                status.problems().isEmpty() ? "Stopping" : "Stopping. " + String.join(" ", status.problems());
        };
    }
}
