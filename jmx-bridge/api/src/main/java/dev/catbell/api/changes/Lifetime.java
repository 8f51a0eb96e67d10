package dev.catbell.api.changes;

/** How long a change lasts. */
public enum Lifetime {
    /** Until the node restarts. */
    RESTART,
    /** For a set time. It survives restarts and reaches nodes that join later. */
    TIMED,
    /** Until it is undone. It survives restarts and reaches nodes that join later. */
    KEPT
}
