package dev.catbell.client.watch;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.health.NodeHealth;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeView;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps the nodes' alarms. A node without any is asked only when its history has a new entry. */
final class AlarmReader {

    private final Map<String, Known> byNode = new ConcurrentHashMap<>();

    private record Known(String startId, long sequence, List<HealthFinding> alarms) {}

    void read(Node node) {
        NodeStatus status = node.status();
        Known quiet = new Known(status.startId(), status.journalSequence(), List.of());
        if (!quiet.equals(byNode.get(node.address().id()))) {
            byNode.put(
                    node.address().id(),
                    new Known(status.startId(), status.journalSequence(), NodeHealth.alarms(node)));
        }
    }

    List<HealthFinding> of(NodeView node) {
        Known known = byNode.get(node.id());
        return known != null
                        && node.status() != null
                        && known.startId().equals(node.status().startId())
                ? known.alarms()
                : List.of();
    }
}
