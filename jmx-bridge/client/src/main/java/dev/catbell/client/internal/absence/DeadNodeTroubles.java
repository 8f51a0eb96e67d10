package dev.catbell.client.internal.absence;

import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NaturalOrder;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Names the dead nodes among the results of a call that asks how the nodes are. */
public final class DeadNodeTroubles {
    private DeadNodeTroubles() {}

    /** The dead nodes, each under a name that no node which answered has. */
    public static List<NodeView> beside(Results<?> results, Fleet fleet, Target target) {
        return fleet.dead(target).stream()
                .map(
                        node -> new NodeView(
                                node.id(),
                                results.values().containsKey(node.name())
                                        ? node.name() + " (" + node.address() + ")"
                                        : node.name(),
                                node.address(),
                                node.groups(),
                                null,
                                node.problem()
                                        + " 'catbell health --since 12h' tells what happened, and 'catbell dismiss' takes it off the list."))
                .toList();
    }

    /** The results, with a trouble for each dead node in place of any other of its name. */
    public static <T> Results<T> addTo(Results<T> results, List<NodeView> dead) {
        if (dead.isEmpty()) {
            return results;
        }
        return new Results<>(Stream.concat(
                        results.all().stream()
                                .filter(result -> dead.stream()
                                        .noneMatch(node -> node.name().equalsIgnoreCase(result.node()))),
                        dead.stream()
                                .map(node -> new NodeResult<T>(
                                        node.name(), NodeResult.Kind.UNREACHABLE, null, node.problem())))
                .sorted(Comparator.comparing(NodeResult::node, NaturalOrder.NAMES))
                .toList());
    }
}
