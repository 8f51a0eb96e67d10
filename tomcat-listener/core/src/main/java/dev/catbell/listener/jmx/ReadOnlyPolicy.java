package dev.catbell.listener.jmx;

import dev.catbell.api.MBeanNames;
import java.util.Set;
import javax.management.ObjectName;

/** The operations that change nothing. Every other one counts as a write. */
public final class ReadOnlyPolicy {
    private static final Set<String> READS = Set.of("Tail.read", "Changes.preview", "Relay.forwardRead");
    /** Watching moves only the notice, and a read-only node forwards as {@code forwardRead} does. */
    private static final Set<String> HARMLESS = Set.of("Node.watch", "Relay.forward");

    private ReadOnlyPolicy() {}

    /** Whether a caller who may only read can call this. */
    public static boolean allowsForCaller(ObjectName mbean, String operation) {
        return READS.contains(nameOf(mbean, operation));
    }

    /** Whether this can be called on a read-only node. */
    public static boolean allowsOnNode(ObjectName mbean, String operation) {
        return allowsForCaller(mbean, operation) || HARMLESS.contains(nameOf(mbean, operation));
    }

    public static SecurityException nodeRefusal() {
        return new SecurityException(
                "This node is read-only. To change it, remove the listener's readOnly attribute and restart.");
    }

    private static String nameOf(ObjectName mbean, String operation) {
        boolean ours = mbean.getDomain().equals(MBeanNames.DOMAIN)
                && mbean.getKeyPropertyList().size() == 1;
        return ours ? mbean.getKeyProperty("type") + "." + operation : "";
    }
}
