package dev.catbell.client.internal.absence;

import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Names the nodes that were meant and gave no answer, in the same words in every face. */
public final class Troubles {
    private Troubles() {}

    /** A sentence for each such node. */
    public static List<String> byNode(Results<?> results) {
        return results.troubles().stream()
                .map(result -> result.node() + ": " + result.problem())
                .toList();
    }

    /** A sentence for each reason, with its nodes. */
    public static List<String> byReason(Results<?> results) {
        Map<String, StringJoiner> nodesByProblem = new LinkedHashMap<>();
        results.troubles()
                .forEach(trouble -> nodesByProblem
                        .computeIfAbsent(trouble.problem(), problem -> new StringJoiner(", "))
                        .add(trouble.node()));
        return nodesByProblem.entrySet().stream()
                .map(problem -> problem.getValue() + ": " + problem.getKey())
                .toList();
    }

    /**
     * Returns only if some node has answered, so that silence cannot pass for an empty listing.
     *
     * @throws CatbellException with the reasons otherwise
     */
    public static void requireAnAnswer(Fleet fleet, Target target, Results<?> results) {
        if (results.values().isEmpty()) {
            throw new CatbellException(
                    results.matched() ? String.join("\n", byReason(results)) : fleet.explainNoMatch(target));
        }
    }
}
