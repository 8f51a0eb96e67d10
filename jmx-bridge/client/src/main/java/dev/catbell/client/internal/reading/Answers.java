package dev.catbell.client.internal.reading;

import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import java.util.List;
import java.util.Map;

/**
 * What the nodes have said to a reading, before the merge.
 *
 * @param byNode the answer of each node that gave one
 * @param results also tells which nodes gave none
 * @param caveats what the nodes cannot tell
 * @param lastSeen all nodes of the environment
 * @param <T> one node's answer
 */
public record Answers<T>(
        Map<String, T> byNode, Results<?> results, List<String> caveats, Arguments arguments, List<NodeView> lastSeen) {
    /** From the results of a reading's call. */
    public static <T> Answers<T> of(Results<Observed<T>> results, Arguments arguments, List<NodeView> lastSeen) {
        Map<String, Observed<T>> observed = results.values();
        return new Answers<>(Observed.values(observed), results, Observed.warnings(observed), arguments, lastSeen);
    }
}
