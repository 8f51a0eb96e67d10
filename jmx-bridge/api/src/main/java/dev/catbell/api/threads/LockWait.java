package dev.catbell.api.threads;

/** A thread that waits for a lock which another holds. */
public record LockWait(String thread, CodePlace place, String lock, String owner) {}
