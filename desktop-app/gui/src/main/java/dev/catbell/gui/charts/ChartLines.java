package dev.catbell.gui.charts;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The lines of one chart: one for each of a few nodes or, for many, their average and their extremes. */
final class ChartLines {
    private static final int MOST_NODES = 4;
    private static final Duration VALID_FOR = Duration.ofSeconds(6);

    private ChartLines() {}

    static List<String> titles(Collection<String> nodes) {
        return nodes.size() > MOST_NODES
                ? List.of("Average of " + nodes.size() + " nodes", "Highest", "Lowest")
                : List.copyOf(nodes);
    }

    /** Values by time, in the order of {@link #titles}. All nodes of one reading have the same time. */
    static <P> List<Map<Instant, Double>> of(
            Collection<List<P>> nodes, Function<P, Instant> timeOf, Function<P, OptionalDouble> value) {
        List<NavigableMap<Instant, Double>> lines =
                nodes.stream().map(points -> line(points, timeOf, value)).toList();
        if (nodes.size() <= MOST_NODES) {
            return List.copyOf(lines);
        }
        Map<Instant, DoubleSummaryStatistics> readings = new HashMap<>();
        for (NavigableMap<Instant, Double> line : lines) {
            line.keySet().forEach(time -> readings.computeIfAbsent(time, first -> together(lines, time)));
        }
        return List.of(
                part(readings, DoubleSummaryStatistics::getAverage),
                part(readings, DoubleSummaryStatistics::getMax),
                part(readings, DoubleSummaryStatistics::getMin));
    }

    private static <P> NavigableMap<Instant, Double> line(
            List<P> points, Function<P, Instant> timeOf, Function<P, OptionalDouble> value) {
        NavigableMap<Instant, Double> line = new TreeMap<>();
        points.forEach(point -> value.apply(point).ifPresent(known -> line.put(timeOf.apply(point), known)));
        return line;
    }

    /** A node that missed one reading counts with the one before. Left out, it would make the extremes jump. */
    private static DoubleSummaryStatistics together(List<NavigableMap<Instant, Double>> lines, Instant time) {
        DoubleSummaryStatistics reading = new DoubleSummaryStatistics();
        for (NavigableMap<Instant, Double> line : lines) {
            Map.Entry<Instant, Double> latest = line.floorEntry(time);
            if (latest != null && !latest.getKey().plus(VALID_FOR).isBefore(time)) {
                reading.accept(latest.getValue());
            }
        }
        return reading;
    }

    private static Map<Instant, Double> part(
            Map<Instant, DoubleSummaryStatistics> readings, ToDoubleFunction<DoubleSummaryStatistics> part) {
        Map<Instant, Double> line = new TreeMap<>();
        readings.forEach((time, reading) -> line.put(time, part.applyAsDouble(reading)));
        return line;
    }
}
