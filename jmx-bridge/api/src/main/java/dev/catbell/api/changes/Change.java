package dev.catbell.api.changes;

import dev.catbell.api.node.NodeStatus;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request to set one key. Changes on one key stack: the active one with the highest {@code stamp}, then {@code id},
 * is in force.
 *
 * @param id unique; applying it again does nothing
 * @param kind one of {@link ChangeKinds}
 * @param groups it is for nodes in any of these; empty for all
 * @param nodes it is for nodes of these names only; empty for all
 * @param environment the environment that it was made for, within which the app passes it on; empty for none
 * @param time when it was made, by its author's clock
 * @param stamp its place in the order of changes: its time, raised above every stamp that its maker had seen
 * @param revision the stamp of its last extension, at first 0; the highest revision decides when it ends
 * @param remainingMillis for a timed change, the time left when this record was made. No deadline travels, so clocks
 *     need not agree.
 */
public record Change(
        String id,
        String kind,
        String key,
        @Nullable String value,
        List<String> groups,
        List<String> nodes,
        String environment,
        String author,
        long time,
        long stamp,
        Lifetime lifetime,
        long revision,
        long remainingMillis) {

    /** Whether it is meant for a node of this name and these groups. */
    public boolean targets(String nodeName, Collection<String> nodeGroups) {
        return (nodes.isEmpty() || nodes.contains(nodeName)) && Groups.overlap(groups, nodeGroups);
    }

    /** Whether it is meant for this node, by its plain or its qualified name. */
    public boolean targets(NodeStatus node) {
        return targets(node.name(), node.groups()) || targets(node.qualifiedName(), node.groups());
    }

    /** Whether it survives restarts and reaches nodes that join later. */
    public boolean durable() {
        return lifetime != Lifetime.RESTART;
    }

    /** This change with another value, such as a masked one. */
    public Change withValue(@Nullable String newValue) {
        return new Change(
                id,
                kind,
                key,
                newValue,
                groups,
                nodes,
                environment,
                author,
                time,
                stamp,
                lifetime,
                revision,
                remainingMillis);
    }

    /** This change with another time left. */
    public Change withTimeLeft(long newRevision, long newRemainingMillis) {
        return new Change(
                id,
                kind,
                key,
                value,
                groups,
                nodes,
                environment,
                author,
                time,
                stamp,
                lifetime,
                newRevision,
                newRemainingMillis);
    }

    /** Leaves the value out, which may be a secret. */
    @Override
    public String toString() {
        return kind + " change " + id + " of " + key;
    }
}
