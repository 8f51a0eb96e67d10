package dev.catbell.client.exceptions;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.common.CatbellException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The warnings, errors and exceptions of several nodes.
 *
 * @param groups the one that was seen last comes first
 * @param since when the first of the nodes began to record; 0 if none records
 */
public record RecordedExceptions(List<MergedException> groups, long since) {
    /**
     * One node's groups, and the reasons why they may be incomplete; for {@link Fleet#read}.
     *
     * @throws CatbellException if its listener is too old
     */
    public static Observed<ExceptionSummary> fetch(Node node) {
        ExceptionsMXBean remote = node.bean(ExceptionsMXBean.class);
        ExceptionSummary summary = Node.ifSupported(remote::getSummary)
                .orElseThrow(() -> new CatbellException(
                        "Exceptions need a newer listener on this node. Update it with 'catbell install DIR'."));
        if (!summary.recording()) {
            return new Observed<>(
                    summary,
                    List.of("Recording is off. Remove recording=\"false\" from the listener, and restart the node."));
        }
        List<String> caveats = new ArrayList<>();
        remote.getBlindSpots().forEach(spot -> caveats.add(spot.describe()));
        if (summary.droppedGroups() > 0) {
            caveats.add("Older groups have made room for newer ones. One that came back is counted from then on.");
        }
        return new Observed<>(summary, caveats);
    }

    /** The nodes' groups, each once. {@link Observed#values} gives the argument. */
    public static RecordedExceptions merge(Map<String, ExceptionSummary> byNode) {
        Map<String, Map<String, ExceptionGroup>> byId = new HashMap<>();
        byNode.forEach((node, summary) -> summary.groups()
                .forEach(group -> byId.computeIfAbsent(group.id(), id -> new LinkedHashMap<>())
                        .put(node, group)));
        return new RecordedExceptions(
                byId.values().stream()
                        .map(MergedException::new)
                        .sorted(Comparator.comparingLong(MergedException::last)
                                .reversed()
                                .thenComparing(MergedException::id))
                        .toList(),
                byNode.values().stream()
                        .filter(ExceptionSummary::recording)
                        .mapToLong(ExceptionSummary::since)
                        .min()
                        .orElse(0));
    }
}
