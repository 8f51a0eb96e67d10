package dev.catbell.api.node;

/** Where a node is in its life. */
public enum NodeState {
    STARTING,
    /** Every webapp has started and every connector answers. */
    READY,
    /** A webapp or a connector has failed. The rest of the server may well be serving. */
    FAILED,
    STOPPING
}
