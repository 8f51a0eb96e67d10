package dev.catbell.api.sql;

import java.util.List;

/**
 * All executions of one shape of statement.
 *
 * @param id the same on every node
 * @param count each entry of a batch counts as one
 * @param batched how many of these were sent in batches
 * @param callers the places that it was seen to come from, the commonest first. They are sampled.
 */
public record SqlStatement(
        String id,
        String text,
        long count,
        long batched,
        long errors,
        long nanos,
        long slowestNanos,
        List<String> callers) {}
