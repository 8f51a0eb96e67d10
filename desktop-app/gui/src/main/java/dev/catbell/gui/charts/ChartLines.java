package dev.catbell.gui.charts;

import java.time.Instant;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The lines of one chart: one for each of a few nodes or, for many, their average and their extremes. */
final class ChartLines {
    private static final int MOST_NODES = 4;

    private ChartLines() {}

    static List<String> titles(Collection<String> nodes) {
        return nodes.size() > MOST_NODES
                ? List.of("Average of " + nodes.size() + " nodes", "Highest", "Lowest")
                : List.copyOf(nodes);
    }

    /** Values by time, in the order of {@link #titles}. */
    static <P> List<Map<Instant, Double>> of(
            Collection<List<P>> nodes, Function<P, Instant> timeOf, Function<P, OptionalDouble> value) {
        if (nodes.size() <= MOST_NODES) {
            return nodes.stream()
                    .map(points -> line(List.of(points), timeOf, value, DoubleSummaryStatistics::getAverage))
                    .toList();
        }
        return List.of(
                line(nodes, timeOf, value, DoubleSummaryStatistics::getAverage),
                line(nodes, timeOf, value, DoubleSummaryStatistics::getMax),
                line(nodes, timeOf, value, DoubleSummaryStatistics::getMin));
    }

    /** All nodes of one reading have the same time. */
    private static <P> Map<Instant, Double> line(
            Collection<List<P>> nodes,
            Function<P, Instant> timeOf,
            Function<P, OptionalDouble> value,
            ToDoubleFunction<DoubleSummaryStatistics> part) {
        Map<Instant, DoubleSummaryStatistics> readings = new HashMap<>();
        nodes.stream()
                .flatMap(List::stream)
                .forEach(point -> value.apply(point)
                        .ifPresent(known -> readings.computeIfAbsent(
                                        timeOf.apply(point), time -> new DoubleSummaryStatistics())
                                .accept(known)));
        Map<Instant, Double> line = new TreeMap<>();
        readings.forEach((time, reading) -> line.put(time, part.applyAsDouble(reading)));
        return line;
    }
}
