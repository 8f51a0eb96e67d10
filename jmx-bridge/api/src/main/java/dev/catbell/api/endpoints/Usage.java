package dev.catbell.api.endpoints;

/**
 * The calls of one operation since counting began.
 *
 * @param errors replies with a status of 400 or more
 * @param lastCall 0 if there was none. A forward from another operation sets it too, although the call is counted there.
 */
public record Usage(long calls, long errors, long p50Micros, long p95Micros, long lastCall) {
    /** An operation that was never called. */
    public static final Usage NONE = new Usage(0, 0, 0, 0, 0);
}
