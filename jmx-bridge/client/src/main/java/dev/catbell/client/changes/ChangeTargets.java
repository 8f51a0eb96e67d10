package dev.catbell.client.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.client.nodes.Target;
import java.util.List;

/** Compares whom a change is for with whom a command is for. */
final class ChangeTargets {
    private ChangeTargets() {}

    /** Whether every node that the change can ever reach is among the targeted ones. */
    static boolean liesWithin(Change change, Target target) {
        return covers(target.groups(), change.groups()) && covers(target.names(), change.nodes());
    }

    /** An empty list stands for all. */
    private static boolean covers(List<String> wide, List<String> narrow) {
        return wide.isEmpty()
                || (!narrow.isEmpty()
                        && narrow.stream().allMatch(name -> wide.stream().anyMatch(name::equalsIgnoreCase)));
    }
}
