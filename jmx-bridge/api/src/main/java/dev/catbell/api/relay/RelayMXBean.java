package dev.catbell.api.relay;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Relay}, present while the node is part of a relay. */
@Description("Reaches the other nodes of the cluster through this one")
public interface RelayMXBean {
    @Description("Every member, this node included")
    List<RelayMember> getMembers();

    /** The newest fifty that this node has seen go. */
    @Description("The members that fell silent without leaving, and have not come back")
    default List<LostMember> getLostMembers() {
        return List.of();
    }

    /** The member answers as its HTTP entry would. A read-only node forwards as {@link #forwardRead} does. */
    @Description("Has a member answer a Jolokia request")
    String forward(
            @Description("The member's id") String member,
            @Description("One Jolokia request, as JSON") String request,
            @Description("How long to wait, in milliseconds") long timeoutMillis);

    /** The one that the read-only token may call. */
    @Description("Has a member answer a Jolokia request that changes nothing")
    String forwardRead(
            @Description("The member's id") String member,
            @Description("One Jolokia request, as JSON") String request,
            @Description("How long to wait, in milliseconds") long timeoutMillis);
}
