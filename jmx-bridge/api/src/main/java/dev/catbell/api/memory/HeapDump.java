package dev.catbell.api.memory;

/** A heap dump that waits on its node to be read. */
public record HeapDump(String id, long bytes, long pauseMillis) {}
