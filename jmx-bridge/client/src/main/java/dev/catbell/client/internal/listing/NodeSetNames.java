package dev.catbell.client.internal.listing;

import dev.catbell.api.changes.Groups;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.nodes.NodeView;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Says in few words which nodes are meant.
 *
 * @param groupsByNode the groups of each node of the environment
 */
public record NodeSetNames(Map<String, List<String>> groupsByNode) {
    /** For nodes whose groups are not known. */
    public static final NodeSetNames WITHOUT_GROUPS = new NodeSetNames(Map.of());

    private static final int FEWEST_FOR_A_GROUP = 3;
    private static final int MOST_NAMED = 3;

    /** For these nodes. */
    public static NodeSetNames of(List<NodeView> nodes) {
        return new NodeSetNames(
                nodes.stream().collect(Collectors.toMap(NodeView::name, NodeView::groups, (first, namesake) -> first)));
    }

    /** The group that has exactly these nodes, or else all their names. */
    public String inFull(List<String> nodes) {
        return groupOf(nodes).orElseGet(() -> String.join(", ", nodes));
    }

    /** Like {@link #inFull}, but many of some nodes are told by the few that they leave out. */
    public String among(List<String> nodes, List<String> all) {
        List<String> others = all.stream().filter(node -> !nodes.contains(node)).toList();
        if (others.isEmpty() && nodes.size() > MOST_NAMED) {
            return "all " + nodes.size() + " nodes";
        }
        return groupOf(nodes)
                .orElseGet(() -> nodes.size() > MOST_NAMED && others.size() < nodes.size()
                        ? "all but " + inFull(others)
                        : inFull(nodes));
    }

    /** Like {@link #inFull}, but many nodes that are no group are only counted. */
    public String briefly(List<String> nodes) {
        return groupOf(nodes)
                .orElseGet(() ->
                        nodes.size() > MOST_NAMED ? ChangeText.count(nodes.size(), "node") : String.join(", ", nodes));
    }

    /** Like {@link #briefly}, with the bare number. */
    String counted(List<String> nodes) {
        return groupOf(nodes)
                .orElseGet(() -> nodes.size() > MOST_NAMED ? String.valueOf(nodes.size()) : String.join(", ", nodes));
    }

    private Optional<String> groupOf(List<String> nodes) {
        if (nodes.size() < FEWEST_FOR_A_GROUP) {
            return Optional.empty();
        }
        Set<String> wanted = Set.copyOf(nodes);
        return groupsByNode.getOrDefault(nodes.get(0), List.of()).stream()
                .filter(group -> membersOf(group).equals(wanted))
                .findFirst()
                .map(group -> "group " + group);
    }

    private Set<String> membersOf(String group) {
        return groupsByNode.entrySet().stream()
                .filter(node -> Groups.overlap(List.of(group), node.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
