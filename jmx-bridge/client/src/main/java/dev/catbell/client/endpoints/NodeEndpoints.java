package dev.catbell.client.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.endpoints.Restriction;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import java.util.List;

/**
 * What one node tells about its API.
 *
 * @param countingSince 0 if it does not count calls
 */
public record NodeEndpoints(List<Endpoint> operations, List<Restriction> restrictions, long countingSince) {
    /** Asks a node; for {@link Fleet#read}. */
    public static NodeEndpoints fetch(Node node) {
        EndpointsMXBean endpoints = node.bean(EndpointsMXBean.class);
        return new NodeEndpoints(endpoints.getOperations(), endpoints.getRestrictions(), endpoints.getCountingSince());
    }
}
