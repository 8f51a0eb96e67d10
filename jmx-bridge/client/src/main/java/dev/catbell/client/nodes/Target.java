package dev.catbell.client.nodes;

import dev.catbell.api.changes.Groups;
import dev.catbell.api.node.NodeStatus;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/**
 * Which nodes of an environment are meant, and how long they may take.
 *
 * @param groups nodes in any of these; empty for all
 * @param names nodes of these names only, in any letter case; empty for all
 */
public record Target(List<String> groups, List<String> names, Duration timeout) {
    /** How long nodes may take unless the user says otherwise. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);
    /** Every node. */
    public static final Target ALL = new Target(List.of(), List.of(), DEFAULT_TIMEOUT);

    /** The nodes in any of these groups. */
    public static Target groups(String... groups) {
        return new Target(List.of(groups), List.of(), DEFAULT_TIMEOUT);
    }

    /** The nodes of these names. */
    public static Target nodes(String... names) {
        return new Target(List.of(), List.of(names), DEFAULT_TIMEOUT);
    }

    /** The same nodes with another deadline. */
    public Target within(Duration newTimeout) {
        return new Target(groups, names, newTimeout);
    }

    /** The same nodes with at most the default deadline, for a quick question within a long wait. */
    public Target capped() {
        return timeout.compareTo(DEFAULT_TIMEOUT) > 0 ? within(DEFAULT_TIMEOUT) : this;
    }

    /** Every node, with this deadline. */
    public Target everyNode() {
        return ALL.within(timeout);
    }

    /** Whether a node of this name and these groups is meant. */
    public boolean includes(String name, Collection<String> nodeGroups) {
        return allowsName(name) && Groups.overlap(groups, nodeGroups);
    }

    /** Whether this node is meant, by its plain or its qualified name. */
    public boolean includes(NodeStatus node) {
        return includes(node.name(), node.groups()) || includes(node.qualifiedName(), node.groups());
    }

    /** In words: "all nodes", "group storefront", "shop-1, shop-2". */
    public String describe() {
        String inGroups = (groups.size() == 1 ? "group " : "groups ") + String.join(", ", groups);
        if (names.isEmpty()) {
            return groups.isEmpty() ? "all nodes" : inGroups;
        }
        return String.join(", ", names) + (groups.isEmpty() ? "" : " in " + inGroups);
    }

    boolean allowsName(String name) {
        return names.isEmpty() || names.stream().anyMatch(name::equalsIgnoreCase);
    }

    /** Whether a node of which only the plain name is known so far could be meant. */
    boolean mayMean(String name) {
        return allowsName(name)
                || names.stream().anyMatch(wanted -> wanted.regionMatches(true, 0, name + "@", 0, name.length() + 1));
    }
}
