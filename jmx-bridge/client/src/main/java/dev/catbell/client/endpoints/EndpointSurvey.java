package dev.catbell.client.endpoints;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the targeted nodes said about their operations, and the safety rules for acting on it. Both faces go through
 * this class, so that neither does what the other refuses.
 */
public final class EndpointSurvey {
    private final Map<String, NodeAnswer> byNode;
    private final boolean complete;
    private final Endpoints endpoints;

    /**
     * One node's part.
     *
     * @param blindSpots empty for a listener that is too old to report any
     */
    public record NodeAnswer(NodeEndpoints endpoints, Optional<List<BlindSpot>> blindSpots) {}

    /**
     * Joins the answers.
     *
     * @param complete whether every targeted node has answered
     */
    public EndpointSurvey(Map<String, NodeAnswer> byNode, boolean complete) {
        this.byNode = byNode;
        this.complete = complete;
        Map<String, NodeEndpoints> plain = new LinkedHashMap<>();
        byNode.forEach((node, answer) -> plain.put(node, answer.endpoints()));
        endpoints = new Endpoints(plain);
    }

    /** Asks a node; for {@link Fleet#read}. */
    public static NodeAnswer fetch(Node node) {
        return new NodeAnswer(
                NodeEndpoints.fetch(node), Node.ifSupported(node.bean(EndpointsMXBean.class)::getBlindSpots));
    }

    /** The operations, side by side. */
    public Endpoints endpoints() {
        return endpoints;
    }

    /** What a listing must say beside its rows: what the nodes cannot see, and the list entries that have no effect. */
    public List<String> warnings() {
        Map<String, Observed<NodeEndpoints>> observed = new LinkedHashMap<>();
        byNode.forEach(
                (node, answer) -> observed.put(
                        node,
                        new Observed<>(
                                answer.endpoints(),
                                answer.blindSpots()
                                        .map(spots -> spots.stream()
                                                .map(BlindSpot::describe)
                                                .toList())
                                        .orElse(
                                                List.of(
                                                        "Its listener is too old to list more than Spring's controllers, or to count calls that end on an error page. Update it with 'catbell install DIR'.")))));
        return Stream.concat(Observed.warnings(observed).stream(), endpoints.warnings().stream())
                .toList();
    }

    /**
     * The operations that are known not to have been called since the given time. Those of a webapp with a blind spot
     * are left out.
     *
     * @throws CatbellException if a node does not count calls
     */
    public NodeTable<Endpoint> unusedSince(Instant since) {
        if (endpoints.countedSince().isEmpty()) {
            throw new CatbellException(
                    "A node does not count calls, so nothing is known to be unused. Remove counting=\"false\" from its Listener line.");
        }
        Set<String> unclear = byNode.values().stream()
                .flatMap(answer -> answer.blindSpots().orElse(List.of()).stream())
                .map(BlindSpot::scope)
                .collect(Collectors.toSet());
        return endpoints
                .unusedSince(since)
                .where(row -> !unclear.contains(row.first().webapp()));
    }

    /**
     * The edits that disable some rows of {@link #unusedSince}.
     *
     * @throws CatbellException if a targeted node has not answered
     */
    public List<Edit> disableUnused(Collection<NodeTable.Row<Endpoint>> rows) {
        if (!complete) {
            throw new CatbellException(
                    "A node did not answer, and may be the one that gets the calls. Nothing was changed.");
        }
        return endpoints.editsFor(rows, true);
    }

    /**
     * The restrictions to export, which all nodes that answered share.
     *
     * @throws CatbellException if they differ
     */
    public NodeEndpoints agreedRestrictions() {
        List<NodeEndpoints> all =
                byNode.values().stream().map(NodeAnswer::endpoints).toList();
        if (all.isEmpty()) {
            throw new CatbellException("No selected node answers. Select one that does.");
        }
        boolean routesDiffer = endpoints.table().rows().stream()
                .anyMatch(row -> row.present()
                                .map(endpoint -> endpoint.disabled() || endpoint.hidden())
                                .distinct()
                                .count()
                        > 1);
        if (routesDiffer
                || all.stream().map(EndpointExport::properties).distinct().count() > 1) {
            throw new CatbellException("The nodes have different restrictions. Choose one of them: "
                    + String.join(", ", byNode.keySet()) + ".");
        }
        return all.get(0);
    }
}
