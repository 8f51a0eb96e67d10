package dev.catbell.gui.overview;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.gui.widgets.Formats;

/** How full a node's heap is. */
record HeapUse(long usedBytes, long mostBytes) {
    private static final double NEARLY_FULL = 0.9;
    private static final int MEGABYTE_SHIFT = 20;

    static HeapUse of(NodeStatus status) {
        return new HeapUse(status.heapUsed(), status.heapMax());
    }

    double share() {
        return mostBytes > 0 ? (double) usedBytes / mostBytes : 0;
    }

    boolean nearlyFull() {
        return share() > NEARLY_FULL;
    }

    String describe() {
        String limit = mostBytes > 0 ? " of " + Formats.number(mostBytes >> MEGABYTE_SHIFT) : "";
        return Formats.number(usedBytes >> MEGABYTE_SHIFT) + limit + " MB";
    }
}
