package dev.catbell.client.health.internal;

import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.record.RecordedFigures;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A node's figures, with the time at which a chart has them. Moments of several nodes that belong together have the same time. */
public record HealthMoment(Instant time, RecordedFigures figures) {
    /** The time between two points of a node. */
    public static final Duration PERIOD = Duration.ofSeconds(2);

    private static final long FINEST_MILLIS = 10_000;
    private static final int MOST_MOMENTS = 240;

    /** The last minutes. The nodes' clocks need not agree, so each point is placed by its age, in whole periods. */
    public static List<HealthMoment> onCommonClock(PresentHealth present, Instant now) {
        List<HealthPoint> points = present.health().history();
        long newest = points.stream().mapToLong(HealthPoint::time).max().orElse(0);
        // Only the record counts requests.
        Stream<RecordedFigures> requests = present.recent().stream()
                .map(one -> new RecordedFigures(
                        one.time(),
                        one.millis(),
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        -1,
                        one.requests(),
                        one.errors(),
                        one.responseMillis()));
        return Stream.concat(
                        points.stream().map(point -> RecordedFigures.of(point, PERIOD.toMillis())),
                        points.isEmpty() ? Stream.empty() : requests)
                .map(one -> new HealthMoment(
                        now.minus(PERIOD.multipliedBy(
                                Math.max(0, Math.round((double) (newest - one.time()) / PERIOD.toMillis())))),
                        one))
                .toList();
    }

    /** The time between two moments of a chart that reaches over all these figures. */
    public static Duration stepFor(List<RecordedFigures> figures, Instant now) {
        long span = now.toEpochMilli()
                - figures.stream().mapToLong(RecordedFigures::time).min().orElse(now.toEpochMilli());
        long coarsest =
                figures.stream().mapToLong(RecordedFigures::millis).max().orElse(0);
        return Duration.ofMillis(Math.max(
                        1, Math.round((double) Math.max(span / MOST_MOMENTS, coarsest) / FINEST_MILLIS))
                * FINEST_MILLIS);
    }

    /** Recorded figures, joined to one moment for each step. A step without figures has none. */
    public static List<HealthMoment> inSteps(List<RecordedFigures> figures, Duration step) {
        Map<Long, RecordedFigures> byStep = new TreeMap<>();
        figures.forEach(one ->
                byStep.merge((one.time() - one.millis() / 2) / step.toMillis(), one, RecordedFigures::followedBy));
        return byStep.entrySet().stream()
                .map(one -> new HealthMoment(
                        Instant.ofEpochMilli(one.getKey() * step.toMillis() + step.toMillis() / 2), one.getValue()))
                .toList();
    }
}
