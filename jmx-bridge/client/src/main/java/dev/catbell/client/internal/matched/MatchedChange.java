package dev.catbell.client.internal.matched;

import dev.catbell.api.changes.Change;
import dev.catbell.api.logging.ChangeMatches;
import dev.catbell.api.logging.KeptLinesMXBean;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.nodes.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How many requests a change with a condition has matched, on all nodes that keep its lines.
 *
 * @param ended whether it has on each of them
 * @param dropped how many of the requests have made room for newer ones
 */
public record MatchedChange(String id, String title, boolean ended, long requests, long dropped) {
    /** What an older listener lacks. */
    public static final String FEATURE = "Counts and kept lines of matched requests";

    /** Asks a node; empty if its listener is too old. */
    public static Optional<List<ChangeMatches>> on(Node node) {
        return Node.ifSupported(node.bean(KeptLinesMXBean.class)::getMatches);
    }

    /** The nodes' figures added up, by the change's id. */
    public static Map<String, MatchedChange> merge(Stream<ChangeMatches> ofNodes) {
        Map<String, MatchedChange> merged = new LinkedHashMap<>();
        ofNodes.forEach(one -> merged.merge(
                one.change(),
                new MatchedChange(one.change(), one.title(), one.ended(), one.requests(), one.dropped()),
                MatchedChange::plus));
        return merged;
    }

    /** Whether a change is for some requests alone. */
    public static boolean hasCondition(Change change) {
        return ChangeText.hasCondition(change.kind()) && change.key().contains(" only ");
    }

    /** The count in a few words. */
    public String count() {
        return requests == 0 ? "none yet" : ChangeText.count(requests, "request");
    }

    /** The count as sentences, with what to do about none. */
    public String describe() {
        String end = ended ? " The change has ended." : "";
        if (requests == 0) {
            return "No request has matched."
                    + (ended ? end : " If the customer has been active, check the condition and the nodes.");
        }
        return ChangeText.count(requests, "request") + " matched"
                + (dropped == 0 ? "" : "; the oldest " + dropped + " made room for newer ones") + "." + end;
    }

    private MatchedChange plus(MatchedChange other) {
        return new MatchedChange(id, title, ended && other.ended, requests + other.requests, dropped + other.dropped);
    }
}
