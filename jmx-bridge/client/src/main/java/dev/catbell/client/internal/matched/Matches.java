package dev.catbell.client.internal.matched;

import dev.catbell.api.logging.ChangeMatches;
import dev.catbell.client.changes.ListedChange;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What some nodes have counted for their changes with a condition. A node whose listener is too old has counted nothing. */
public record Matches(Map<String, List<ChangeMatches>> byNode) {
    /** The figures of a change; empty if no node has counted. */
    public Optional<MatchedChange> of(ListedChange listed) {
        return Optional.ofNullable(merged().get(listed.change().id()));
    }

    /** The changes that have ended, and whose lines are still kept. */
    public List<MatchedChange> ended() {
        return merged().values().stream().filter(MatchedChange::ended).toList();
    }

    /** Such as "3 requests", with the nodes that have the change and do not count. */
    public String describe(ListedChange listed) {
        List<String> blind = listed.nodes().keySet().stream()
                .filter(node -> byNode.getOrDefault(node, List.of()).stream()
                        .noneMatch(counted ->
                                counted.change().equals(listed.change().id())))
                .toList();
        return of(listed)
                .map(counted ->
                        counted.count() + (blind.isEmpty() ? "" : ", and cannot tell on " + String.join(", ", blind)))
                .orElse(blind.isEmpty() ? "cannot tell" : "cannot tell without a newer listener");
    }

    private Map<String, MatchedChange> merged() {
        return MatchedChange.merge(byNode.values().stream().flatMap(List::stream));
    }
}
