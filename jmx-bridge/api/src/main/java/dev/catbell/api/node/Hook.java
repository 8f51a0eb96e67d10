package dev.catbell.api.node;

/**
 * Something that the listener needs from its host, such as the journal's folder or the platform's config.
 *
 * @param detail where it was found, or why it is missing and what to do
 */
public record Hook(String name, boolean found, String detail) {}
