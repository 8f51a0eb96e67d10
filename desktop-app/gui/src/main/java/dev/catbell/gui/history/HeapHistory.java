package dev.catbell.gui.history;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.health.internal.PresentHealth;
import dev.catbell.client.nodes.NodeView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Each node's heap over the last five minutes, from the statuses that the window gets anyway. */
public final class HeapHistory {
    private final Map<String, Deque<Reading>> byNodeId = new HashMap<>();

    /** The heap in use at one moment of a node's uptime. */
    public record Reading(long uptimeMillis, long usedBytes) {}

    /** A node's readings since its last start, oldest first. */
    public List<Reading> of(NodeView node) {
        return List.copyOf(byNodeId.getOrDefault(node.id(), new ArrayDeque<>()));
    }

    /** Takes at most one reading a second of each node, and forgets the nodes that are gone. */
    void add(List<NodeView> nodes) {
        byNodeId.keySet().retainAll(nodes.stream().map(NodeView::id).collect(Collectors.toSet()));
        for (NodeView node : nodes) {
            NodeStatus status = node.status();
            if (status != null) {
                add(
                        byNodeId.computeIfAbsent(node.id(), id -> new ArrayDeque<>()),
                        new Reading(status.uptimeMillis(), status.heapUsed()));
            }
        }
    }

    private static void add(Deque<Reading> readings, Reading now) {
        if (!readings.isEmpty() && now.uptimeMillis() < readings.getLast().uptimeMillis()) {
            readings.clear();
        }
        if (readings.isEmpty() || now.uptimeMillis() / 1000 > readings.getLast().uptimeMillis() / 1000) {
            readings.add(now);
        }
        while (readings.getFirst().uptimeMillis() < now.uptimeMillis() - PresentHealth.RECENT.toMillis()) {
            readings.remove();
        }
    }
}
