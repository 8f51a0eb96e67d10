package dev.catbell.listener.jmx;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.ReadOnlyOperations;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.relay.RelayMXBean;
import javax.management.ObjectName;

/** What a read-only node accepts. */
public final class ReadOnlyPolicy {
    private ReadOnlyPolicy() {}

    /**
     * Whether this can be called on a read-only node. Beyond the reads, {@code watch} only decides who shows the
     * start-up notice, and such a node answers {@code forward} as it does {@code forwardRead}.
     */
    public static boolean allowsOnNode(ObjectName mbean, String operation) {
        return ReadOnlyOperations.contain(mbean, operation)
                || (operation.equals("watch") && mbean.equals(MBeanNames.of(NodeMXBean.class)))
                || (operation.equals("forward") && mbean.equals(MBeanNames.of(RelayMXBean.class)));
    }

    public static SecurityException nodeRefusal() {
        return new SecurityException(
                "This node is read-only. To change it, remove the listener's readOnly attribute and restart.");
    }
}
