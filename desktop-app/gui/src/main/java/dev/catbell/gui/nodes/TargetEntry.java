package dev.catbell.gui.nodes;

import dev.catbell.api.changes.Groups;
import dev.catbell.client.nodes.NaturalOrder;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import java.util.List;
import java.util.stream.Stream;

/** One line of the sidebar: all nodes, a group, or a node. */
record TargetEntry(Kind kind, String name) {
    static final TargetEntry ALL = new TargetEntry(Kind.ALL, "All nodes");

    enum Kind {
        ALL,
        GROUP,
        NODE
    }

    /** The entries for some nodes. What is selected stays listed while it is away, so that a target never widens by itself. */
    static List<TargetEntry> list(List<String> groups, List<NodeView> nodes, Target selected) {
        return Stream.of(
                        Stream.of(ALL),
                        of(Kind.GROUP, Stream.concat(groups.stream(), selected.groups().stream())),
                        of(Kind.NODE, Stream.concat(nodes.stream().map(NodeView::name), selected.names().stream())))
                .flatMap(entries -> entries)
                .toList();
    }

    /** The target that some entries stand for. Groups beside single nodes stand for their present members. */
    static Target targetOf(List<TargetEntry> entries, List<NodeView> nodes) {
        if (entries.contains(ALL)) {
            return Target.ALL;
        }
        if (entries.stream().allMatch(entry -> entry.kind == Kind.GROUP)) {
            return Target.groups(entries.stream().map(TargetEntry::name).toArray(String[]::new));
        }
        return Target.nodes(entries.stream()
                .flatMap(entry -> entry.kind == Kind.NODE
                        ? Stream.of(entry.name)
                        : entry.among(nodes).stream().map(NodeView::name))
                .distinct()
                .toArray(String[]::new));
    }

    boolean isPartOf(Target target) {
        return switch (kind) {
            case ALL -> target.equals(Target.ALL);
            case GROUP -> target.groups().contains(name);
            case NODE -> target.names().contains(name);
        };
    }

    List<NodeView> among(List<NodeView> nodes) {
        return nodes.stream()
                .filter(node -> switch (kind) {
                    case ALL -> true;
                    case GROUP -> Groups.overlap(List.of(name), node.groups());
                    case NODE -> node.name().equals(name);
                })
                .toList();
    }

    private static Stream<TargetEntry> of(Kind kind, Stream<String> names) {
        return names.distinct().sorted(NaturalOrder.NAMES).map(name -> new TargetEntry(kind, name));
    }
}
