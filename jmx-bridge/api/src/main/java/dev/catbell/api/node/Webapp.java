package dev.catbell.api.node;

/**
 * One web application.
 *
 * @param path its context path; {@code /} for the root
 * @param startupMillis how long its last start took, or has taken so far
 * @param expectedMillis how long it took in earlier starts; 0 if unknown
 */
public record Webapp(String path, State state, long startupMillis, long expectedMillis) {
    /** Where a webapp is in its life. One that waits for its turn is {@code STARTING}. */
    public enum State {
        STARTING,
        RUNNING,
        FAILED,
        STOPPED
    }
}
