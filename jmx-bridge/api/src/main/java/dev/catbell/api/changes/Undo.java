package dev.catbell.api.changes;

/** The memory that a change was undone, which keeps it from coming back from a node that missed the undo. */
public record Undo(String id, String author) {}
