package dev.catbell.api.sql;

/**
 * Executions of one statement that followed each other.
 *
 * @param text shortened
 * @param afterNanos when the first began, counted from the request's beginning
 */
public record SqlStep(String text, long count, long errors, long afterNanos, long nanos) {}
