package dev.catbell.api.memory;

/**
 * Something that holds objects, and how many.
 *
 * @param name such as {@code the sessions of /shop}
 * @param limit -1 where it has none, or does not tell
 */
public record Holding(String name, long size, long limit) {}
