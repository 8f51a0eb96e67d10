package dev.catbell.builder.run;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A build at one moment.
 *
 * @param elapsed the time since it started, which stands still once it is over
 * @param lanes in the order of the plan
 */
public record BuildProgress(Duration elapsed, List<LaneStatus> lanes) {
    /** The time until the last lane should end; absent if an unfinished lane has never been built. */
    public Optional<Duration> timeLeft() {
        return lanes.stream().allMatch(lane -> lane.timeLeft().isPresent())
                ? lanes.stream().flatMap(lane -> lane.timeLeft().stream()).max(Comparator.naturalOrder())
                : Optional.empty();
    }
}
