package dev.catbell.api.threads;

import java.util.List;

/**
 * A thread that keeps others waiting for one lock.
 *
 * @param waiting how many wait; {@code waiters} names at most 20
 * @param waitersPlace where most of them wait
 * @param waitingThere how many of them wait at that place
 */
public record LockHolder(
        String thread,
        CodePlace place,
        String lock,
        int waiting,
        List<String> waiters,
        CodePlace waitersPlace,
        int waitingThere) {}
