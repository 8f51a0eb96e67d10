package dev.catbell.api.startup;

/** The time that one kind of work took. */
public record WorkShare(WorkKind kind, long millis) {}
