package dev.catbell.api.sql;

/**
 * One statement on one route.
 *
 * @param statement its id
 * @param repeatingRequests the requests that sent it at least {@value #REPEATED} times, each by itself. The next figures are theirs.
 * @param repeats how often they ran it
 * @param caller where it was repeated from; empty if it never was
 */
public record SqlUse(
        String statement,
        long count,
        long nanos,
        long repeatingRequests,
        long repeats,
        long repeatNanos,
        long requestNanos,
        String caller) {
    /** From this many executions in one request on, a statement counts as repeated. */
    public static final int REPEATED = 5;
}
