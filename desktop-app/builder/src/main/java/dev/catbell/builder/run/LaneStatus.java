package dev.catbell.builder.run;

import dev.catbell.builder.plan.Side;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A lane at one moment.
 *
 * @param name the lane's name
 * @param side which half of the project it builds
 * @param state where it stands
 * @param activity its step, or what it waits for; empty once it is over
 * @param steps its timeline so far
 * @param timeLeft going by earlier runs: absent before the first, and zero when overdue or over
 */
public record LaneStatus(
        String name, Side side, LaneState state, String activity, List<StepTime> steps, Optional<Duration> timeLeft) {
    /** How long it has worked, without its waits. */
    public Duration worked() {
        return steps.stream().map(StepTime::length).reduce(Duration.ZERO, Duration::plus);
    }
}
