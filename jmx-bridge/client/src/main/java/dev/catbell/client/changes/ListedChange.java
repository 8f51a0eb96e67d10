package dev.catbell.client.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An active change across nodes.
 *
 * @param change with its value masked
 * @param endsAt by this machine's clock; null unless it is timed
 * @param nodes how it stands on each node that has it; empty while it waits for nodes that are away
 */
public record ListedChange(Change change, @Nullable Instant endsAt, Map<String, ActiveChange> nodes) {

    static List<ListedChange> merge(Map<String, List<ActiveChange>> byNode, List<Change> owed, Instant now) {
        Map<String, ListedChange> byId = new HashMap<>();
        byNode.forEach((node, changes) ->
                changes.forEach(active -> byId.computeIfAbsent(active.change().id(), id -> of(active.change(), now))
                        .nodes()
                        .put(node, active)));
        owed.forEach(change -> byId.putIfAbsent(change.id(), of(change, now)));
        return byId.values().stream()
                .sorted(Comparator.comparingLong(listed -> listed.change().stamp()))
                .toList();
    }

    private static ListedChange of(Change change, Instant now) {
        Instant endsAt = change.lifetime() == Lifetime.TIMED ? now.plusMillis(change.remainingMillis()) : null;
        return new ListedChange(change, endsAt, new LinkedHashMap<>());
    }

    /** What it sets, in words. */
    public String describe() {
        return ChangeText.describe(change.kind(), change.key(), change.value());
    }

    /** When it ends: "in 14 min 2 s", "at restart" or "when undone". */
    public String ends(Instant now) {
        if (endsAt != null) {
            return "in " + Durations.format(Duration.between(now, endsAt));
        }
        return change.durable() ? "when undone" : "at restart";
    }

    /** Whether its value holds a secret, and so is not known here. */
    public boolean masked() {
        return change.value() != null && change.value().contains(Secrets.MASK);
    }

    /** Whether some node cannot keep it in force. */
    public boolean lost() {
        return nodes.values().stream().anyMatch(active -> active.standing() == ActiveChange.Standing.LOST);
    }

    /** Such as "in force on shop-1, shop-2; lost on shop-3 (why)". */
    public String standing() {
        if (nodes.isEmpty()) {
            return "waiting for its nodes";
        }
        Map<String, List<String>> grouped = new LinkedHashMap<>();
        nodes.entrySet().stream()
                .sorted(Comparator.comparing(node -> node.getValue().standing()))
                .forEach(node -> {
                    String reason = ChangeUse.reason(node.getValue());
                    grouped.computeIfAbsent(ChangeUse.word(node.getValue()), word -> new ArrayList<>())
                            .add(reason.isEmpty() ? node.getKey() : node.getKey() + " (" + reason + ")");
                });
        return grouped.entrySet().stream()
                .map(group -> group.getKey() + " on " + String.join(", ", group.getValue()))
                .collect(Collectors.joining("; "));
    }

    /** The nodes' active changes, each once, oldest first. {@link Changes#list} adds those that are owed to absent nodes. */
    public static List<ListedChange> of(Map<String, List<ActiveChange>> byNode) {
        return merge(byNode, List.of(), Instant.now());
    }
}
