package dev.catbell.client.changes;

import dev.catbell.api.changes.Lifetime;
import dev.catbell.common.text.Durations;
import java.time.Duration;

/**
 * How long a new change is to last.
 *
 * @param duration zero unless it is timed
 */
public record Term(Lifetime lifetime, Duration duration) {
    /** Until each node restarts. */
    public static final Term UNTIL_RESTART = new Term(Lifetime.RESTART, Duration.ZERO);
    /** Until it is undone. */
    public static final Term KEPT = new Term(Lifetime.KEPT, Duration.ZERO);

    /** For a set time. */
    public static Term of(Duration duration) {
        return new Term(Lifetime.TIMED, duration);
    }

    /** In words: "until restart", "for 15 min", "until undone". */
    @Override
    public String toString() {
        return switch (lifetime) {
            case RESTART -> "until restart";
            case TIMED -> "for " + Durations.format(duration);
            case KEPT -> "until undone";
        };
    }
}
