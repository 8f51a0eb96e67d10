package dev.catbell.api.endpoints;

/**
 * One {@code <prefix>.api.restrictions.disabled.endpoints}.
 *
 * @param value the list exactly as the node has it; empty if it is not set
 * @param enforced whether an interceptor on the node reads it, or the listener refuses every operation on it
 */
public record Restriction(String prefix, String value, boolean enforced) {}
