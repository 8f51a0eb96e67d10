package dev.catbell.client.nodes;

import dev.catbell.api.BlindSpot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One node's answer, together with what the node cannot tell.
 *
 * @param caveats a sentence for each reason why the answer may be incomplete
 * @param <T> the type of the answer
 */
public record Observed<T>(T value, List<String> caveats) {
    /** The caveat for a listener that reports no blind spots. */
    public static final String OLD_LISTENER =
            "Its listener is too old to say what it cannot see. Update it with 'catbell install DIR'.";

    private static final int MOST_NAMED = 3;

    /** An answer, with the blind spots that the node reports beside it. */
    public static <T> Observed<T> of(T value, Supplier<List<BlindSpot>> blindSpots) {
        return new Observed<>(
                value,
                Node.ifSupported(blindSpots)
                        .map(spots -> spots.stream().map(BlindSpot::describe).toList())
                        .orElse(List.of(OLD_LISTENER)));
    }

    /** The answers without their caveats, by node. */
    public static <T> Map<String, T> values(Map<String, Observed<T>> byNode) {
        Map<String, T> values = new LinkedHashMap<>();
        byNode.forEach((node, observed) -> values.put(node, observed.value()));
        return values;
    }

    /** Each distinct caveat once, after the nodes that have it. */
    public static List<String> warnings(Map<String, ? extends Observed<?>> byNode) {
        Map<String, List<String>> nodesByCaveat = new LinkedHashMap<>();
        byNode.forEach((node, observed) -> observed.caveats()
                .forEach(caveat -> nodesByCaveat
                        .computeIfAbsent(caveat, first -> new ArrayList<>())
                        .add(node)));
        return nodesByCaveat.entrySet().stream()
                .map(entry -> subject(entry.getValue(), byNode.size()) + ": " + entry.getKey())
                .toList();
    }

    private static String subject(List<String> nodes, int all) {
        return nodes.size() == all && all > MOST_NAMED ? "All " + all + " nodes" : String.join(", ", nodes);
    }
}
