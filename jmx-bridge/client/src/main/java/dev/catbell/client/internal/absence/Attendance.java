package dev.catbell.client.internal.absence;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Notices the targeted nodes that go away between two calls. A local node that has ended, or a member that has left the
 * relay, is no longer found at all, and so would not even be among the troubles.
 */
public final class Attendance {
    private static final String GONE =
            "It has gone away: it has ended, was detached, or has left the relay. See its log, or 'catbell doctor'.";

    private final Fleet fleet;
    private final Target target;

    /** By qualified name, which a restart keeps. */
    private final Map<String, NodeView> seen = new LinkedHashMap<>();

    public Attendance(Fleet fleet, Target target) {
        this.fleet = fleet;
        this.target = target;
    }

    /** Notes who is there after a call, and gives those who were there earlier and have not come back. */
    public <T> Results<T> gone() {
        List<NodeView> present = fleet.lastSeen();
        for (NodeView view : present) {
            NodeStatus status = view.status();
            if (status != null && target.includes(status)) {
                seen.put(status.qualifiedName(), view);
            }
        }
        return new Results<>(seen.values().stream()
                .filter(earlier -> present.stream().noneMatch(view -> isTheSame(earlier, view)))
                .map(earlier -> new NodeResult<T>(earlier.name(), NodeResult.Kind.UNREACHABLE, null, GONE))
                .toList());
    }

    /** The results of a call, with a trouble for each node that is {@link #gone}. */
    public <T> Results<T> addTo(Results<T> results) {
        List<NodeResult<T>> gone = this.<T>gone().all();
        // A node that was asked for by name is there already, as one that was not found.
        Stream<NodeResult<T>> others = results.all().stream()
                .filter(result -> !result.troubled()
                        || gone.stream().noneMatch(absent -> absent.node().equalsIgnoreCase(result.node())));
        return new Results<>(Stream.concat(others, gone.stream()).toList());
    }

    /** A node that is listed and does not answer is named by the call itself. */
    private static boolean isTheSame(NodeView earlier, NodeView now) {
        NodeStatus was = requireNonNull(earlier.status());
        NodeStatus is = now.status();
        return is == null
                ? now.id().equals(earlier.id()) || now.name().equals(earlier.name())
                : is.qualifiedName().equals(was.qualifiedName())
                        || (now.id().equals(earlier.id()) && is.name().equals(was.name()));
    }
}
