package dev.catbell.client.internal.listing;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.internal.ChangeUse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How a change stands on its nodes, in one line also where they are many. */
public final class ChangeStandings {
    private ChangeStandings() {}

    /** Such as "lost on shop-3 (why); in force on 29 nodes". Where it is not in force comes first, with every name. */
    public static String describe(ListedChange listed, NodeSetNames names) {
        if (listed.nodes().isEmpty()) {
            return listed.standing();
        }
        Map<Standing, List<String>> groups =
                new TreeMap<>(Comparator.comparing(Standing::kind).reversed().thenComparing(Standing::reason));
        listed.nodes()
                .forEach((node, active) -> groups.computeIfAbsent(
                                new Standing(active.standing(), ChangeUse.word(active), ChangeUse.reason(active)),
                                key -> new ArrayList<>())
                        .add(node));
        return groups.entrySet().stream()
                .map(group -> group.getKey().describe(group.getValue(), names))
                .collect(Collectors.joining("; "));
    }

    private record Standing(ActiveChange.Standing kind, String word, String reason) {
        String describe(List<String> nodes, NodeSetNames names) {
            return word + " on "
                    + (kind == ActiveChange.Standing.IN_FORCE ? names.briefly(nodes) : names.inFull(nodes))
                    + (reason.isEmpty() ? "" : " (" + reason + ")");
        }
    }
}
