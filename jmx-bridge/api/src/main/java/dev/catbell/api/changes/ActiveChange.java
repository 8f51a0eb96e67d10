package dev.catbell.api.changes;

/**
 * A change that has not ended on a node.
 *
 * @param change with its value masked, and its time left as of now
 * @param secret whether anything in the value was masked
 * @param detail why it is waiting or lost; for a config change, whether the application uses the value; otherwise empty
 */
public record ActiveChange(Change change, Standing standing, boolean secret, String detail) {
    /** What the change does at present. */
    public enum Standing {
        /** Read back from the live system. */
        IN_FORCE,
        /** A newer change on the same key is above it. */
        SHADOWED,
        /** What it changes has not started yet, or has to start again. */
        WAITING,
        /** It should be in force, and the node cannot make it so. The node keeps trying. */
        LOST
    }
}
