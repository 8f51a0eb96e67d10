package dev.catbell.builder.run;

import java.time.Duration;

/**
 * A stretch of a lane's timeline. The gaps between stretches are waits.
 *
 * @param title the step, such as "npm ci"
 * @param start measured from the start of the build
 * @param end likewise; the present moment for the step that is running
 */
public record StepTime(String title, Duration start, Duration end) {
    /** How long it took, or has taken so far. */
    public Duration length() {
        return end.minus(start);
    }
}
