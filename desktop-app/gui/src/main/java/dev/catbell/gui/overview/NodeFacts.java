package dev.catbell.gui.overview;

import dev.catbell.api.node.NodeInfo;
import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.nodes.NodeView;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the overview asks of the nodes beyond their status, by their names.
 *
 * @param activities what the starting ones are doing now
 */
record NodeFacts(Map<String, NodeInfo> info, Map<String, List<String>> activities, Map<String, NodeCode> code) {
    static final NodeFacts NONE = new NodeFacts(Map.of(), Map.of(), Map.of());

    Optional<NodeInfo> infoOf(NodeView node) {
        return Optional.ofNullable(info.get(node.name()));
    }

    NodeCode codeOf(NodeView node) {
        boolean runs = node.health() == NodeView.Health.READY || node.health() == NodeView.Health.FAILED;
        return runs ? code.getOrDefault(node.name(), NodeCode.NONE) : NodeCode.NONE;
    }

    List<String> activitiesOf(NodeView node) {
        return node.health() == NodeView.Health.STARTING ? activities.getOrDefault(node.name(), List.of()) : List.of();
    }
}
