package dev.catbell.client.nodes;

import dev.catbell.api.changes.Groups;
import dev.catbell.common.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decides which nodes belong in the results for a target, also among those that gave no answer. */
final class Selection {
    private Selection() {}

    static <T> Results<T> of(Target target, Map<Node, NodeResult<T>> found) {
        List<String> knownNames = found.keySet().stream()
                .flatMap(node -> node.knownNames().stream())
                .toList();
        List<String> missing = target.names().stream()
                .filter(name -> knownNames.stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        List<NodeResult<T>> results = new ArrayList<>();
        found.forEach((node, result) -> {
            // A node that never told its name may be the one that is missing.
            boolean named = node.knownName()
                    .map(known -> node.knownNames().stream().anyMatch(target::allowsName))
                    .orElse(target.allowsName(node.name()) || !missing.isEmpty());
            if (named) {
                // Its name may have been qualified since it answered, when a namesake did.
                NodeResult<T> renamed = new NodeResult<>(node.name(), result.kind(), result.value(), result.problem());
                results.add(node.knownGroups()
                        .filter(groups -> !Groups.overlap(target.groups(), groups))
                        .map(groups -> NodeResult.<T>without(node.name(), NodeResult.Kind.SKIPPED, whySkipped(groups)))
                        .orElse(renamed));
            }
        });
        for (String name : missing) {
            String problem =
                    "No node of this name was found." + Spelling.didYouMean(name, knownNames) + " See 'catbell nodes'.";
            results.add(NodeResult.without(name, NodeResult.Kind.FAILED, problem));
        }
        results.sort(Comparator.comparing(NodeResult::node, NaturalOrder.NAMES));
        return new Results<>(withUniqueNames(results));
    }

    private static String whySkipped(List<String> groups) {
        return groups.isEmpty() ? "It is in no group." : "It is in " + String.join(", ", groups) + ".";
    }

    private static <T> List<NodeResult<T>> withUniqueNames(List<NodeResult<T>> results) {
        Map<String, Integer> seen = new HashMap<>();
        List<NodeResult<T>> unique = new ArrayList<>();
        for (NodeResult<T> result : results) {
            int number = seen.merge(result.node(), 1, Integer::sum);
            String name = number == 1 ? result.node() : result.node() + " (" + number + ")";
            unique.add(new NodeResult<>(name, result.kind(), result.value(), result.problem()));
        }
        return List.copyOf(unique);
    }
}
