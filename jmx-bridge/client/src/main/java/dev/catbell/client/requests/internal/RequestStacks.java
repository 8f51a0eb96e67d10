package dev.catbell.client.requests.internal;

import dev.catbell.api.requests.RequestStack;
import dev.catbell.api.requests.RequestsMXBean;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The stacks at which a node has seen lasting requests. */
public record RequestStacks(List<RequestStack> stacks) {
    /** Why a stack may differ from the request's own. */
    public static final String CAVEAT =
            "One stack is kept for each route and place, so its callers may be another request's.";

    /** What is said of a request without one. */
    public static final String NONE =
            "No stack of it is kept. A profile of its route shows where such requests spend their time.";

    /** Asks a node; for {@link Fleet#read}. */
    public static RequestStacks on(Node node) {
        return new RequestStacks(
                NewerFeatures.require("Stacks of slow requests", node.bean(RequestsMXBean.class)::getStacks));
    }

    /** The frames at a request's place, the innermost first. A request may have been seen before it had a route. */
    public Optional<List<String>> of(ServedRequest request) {
        return Stream.of(request.route(), "")
                .flatMap(route -> stacks.stream()
                        .filter(stack ->
                                stack.route().equals(route) && stack.place().equals(request.place())))
                .findFirst()
                .map(RequestStack::frames);
    }
}
