package dev.catbell.client.internal.exec;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Spaces out attempts that fail, so that a window which asks every second runs no tool that often, and locks no login. */
final class Retries {
    private static final long FIRST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final long longestPauseNanos;
    private long pauseNanos;
    private long dueAt = System.nanoTime();

    Retries(Duration longestPause) {
        longestPauseNanos = longestPause.toNanos();
    }

    synchronized boolean due() {
        return System.nanoTime() - dueAt >= 0;
    }

    synchronized void failed() {
        pauseNanos = Math.min(longestPauseNanos, Math.max(FIRST_PAUSE_NANOS, pauseNanos * 2));
        dueAt = System.nanoTime() + pauseNanos;
    }

    synchronized void reset() {
        pauseNanos = 0;
        dueAt = System.nanoTime();
    }
}
