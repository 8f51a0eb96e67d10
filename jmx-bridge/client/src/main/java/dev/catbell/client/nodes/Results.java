package dev.catbell.client.nodes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One result for each node, ordered by name. Names are unique: a second node of the same name gets a number.
 *
 * @param <T> the type of the answers
 */
public record Results<T>(List<NodeResult<T>> all) {
    /** The answers, by node. */
    public Map<String, T> values() {
        Map<String, T> values = new LinkedHashMap<>();
        for (NodeResult<T> result : all) {
            if (result.value() != null) {
                values.put(result.node(), result.value());
            }
        }
        return values;
    }

    /** The nodes that were meant and gave no answer. */
    public List<NodeResult<T>> troubles() {
        return all.stream().filter(NodeResult::troubled).toList();
    }

    /** Whether any node was meant. */
    public boolean matched() {
        return all.stream().anyMatch(result -> result.kind() != NodeResult.Kind.SKIPPED);
    }

    /** Whether some node was meant, and each one answered. */
    public boolean complete() {
        return matched() && troubles().isEmpty();
    }

    /** The same results with each answer converted. */
    public <R> Results<R> map(Function<T, R> convert) {
        return new Results<>(all.stream().map(result -> result.map(convert)).toList());
    }
}
