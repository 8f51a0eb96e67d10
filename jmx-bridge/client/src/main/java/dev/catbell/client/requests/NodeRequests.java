package dev.catbell.client.requests;

import dev.catbell.api.requests.RequestsMXBean;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One node's requests: the oldest of those in flight, and the slowest recent ones. */
public record NodeRequests(List<ServedRequest> inFlight, List<ServedRequest> slowest) {

    /** Asks a node; for {@link Fleet#read}. */
    public static Observed<NodeRequests> observe(Node node) {
        RequestsMXBean requests = node.bean(RequestsMXBean.class);
        NewerFeatures.requireRecording("Lists of requests", requests::getRecording);
        List<ServedRequest> inFlight = requests.getInFlight();
        int all = inFlight.size() < RequestsMXBean.MOST_LISTED ? inFlight.size() : requests.getInFlightCount();
        return new Observed<>(
                new NodeRequests(inFlight, requests.getSlowest()),
                all > inFlight.size()
                        ? List.of(
                                "Only the oldest " + inFlight.size() + " of " + all + " requests in flight are listed.")
                        : List.of());
    }

    /** One of the two lists of all nodes together, longest first. */
    public static List<RequestOnNode> merge(
            Map<String, NodeRequests> byNode, Function<NodeRequests, List<ServedRequest>> list) {
        return byNode.entrySet().stream()
                .flatMap(node ->
                        list.apply(node.getValue()).stream().map(request -> new RequestOnNode(node.getKey(), request)))
                .sorted(Comparator.comparingLong(row -> -row.request().millis()))
                .toList();
    }
}
