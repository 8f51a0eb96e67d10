package dev.catbell.api.changes;

import java.util.Collection;

/** The rule for targeting by group. */
public final class Groups {
    private Groups() {}

    /** Whether a node is in any of the wanted groups, in any letter case. Wanting none means every node. */
    public static boolean overlap(Collection<String> wanted, Collection<String> nodeGroups) {
        return wanted.isEmpty()
                || wanted.stream().anyMatch(group -> nodeGroups.stream().anyMatch(group::equalsIgnoreCase));
    }
}
