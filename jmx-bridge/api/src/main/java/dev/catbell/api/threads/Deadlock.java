package dev.catbell.api.threads;

import java.util.List;

/** Threads that each wait for a lock of the next, as the last does for one of the first. */
public record Deadlock(List<LockWait> cycle) {}
