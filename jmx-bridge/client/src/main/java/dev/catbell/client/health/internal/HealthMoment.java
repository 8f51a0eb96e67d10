package dev.catbell.client.health.internal;

import dev.catbell.api.health.HealthPoint;
import dev.catbell.client.health.NodeHealth;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** A point of a node's health, with a time by this machine's clock. */
public record HealthMoment(Instant time, HealthPoint point) {
    /** The time between two points of a node. */
    public static final Duration PERIOD = Duration.ofSeconds(2);

    /** The nodes' clocks need not agree, so each point is placed by its age, in whole periods. */
    public static List<HealthMoment> onCommonClock(NodeHealth health, Instant now) {
        long newest =
                health.history().stream().mapToLong(HealthPoint::time).max().orElse(0);
        return health.history().stream()
                .map(point -> new HealthMoment(
                        now.minus(
                                PERIOD.multipliedBy(Math.round((double) (newest - point.time()) / PERIOD.toMillis()))),
                        point))
                .toList();
    }
}
