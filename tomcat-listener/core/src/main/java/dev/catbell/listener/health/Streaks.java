package dev.catbell.listener.health;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Remembers since when some conditions have held without a break. */
final class Streaks<K> {

    private Map<K, Long> before = new HashMap<>();
    private Map<K, Long> current = new HashMap<>();
    private long now;

    /** Begins a round. A condition that was not told to hold in the last one has ended. */
    void nextRound(long nanos) {
        before = current;
        current = new HashMap<>();
        now = nanos;
    }

    /** Notes that a condition holds, and tells for how long it has. */
    Duration holds(K condition) {
        long since = before.getOrDefault(condition, now);
        current.put(condition, since);
        return Duration.ofNanos(now - since);
    }
}
