package dev.catbell.gui.health;

import dev.catbell.api.record.RecordedFigures;
import dev.catbell.client.health.internal.HealthMoment;
import dev.catbell.gui.charts.TimeCharts;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The charts of a node's health, the same for the last minutes and for its past. */
final class HealthCharts {
    private static final double MEGABYTE = 1 << 20;
    private static final double MINUTE_MILLIS = 60_000;

    private HealthCharts() {}

    static TimeCharts<HealthMoment> create() {
        return new TimeCharts<>(
                HealthMoment::time,
                List.of(
                        plot(
                                "Average response, ms",
                                0,
                                one -> one.requests() > 0 ? (double) one.responseMillis() / one.requests() : -1),
                        plot(
                                "Server errors a minute",
                                0,
                                one -> one.errors() * MINUTE_MILLIS / Math.max(1, one.millis())),
                        plot("Busy request threads", 0, one -> (double) one.busyThreads()),
                        plot("Database connections in use", 0, one -> (double) one.busyConnections()),
                        plot("Heap after collection, MB", 0, one -> one.heapAfterCollection() / MEGABYTE),
                        plot("Time in collection, %", 10, one -> (double) one.collectionPercent()),
                        plot("Processor load, %", 100, one -> (double) one.processorPercent()),
                        plot("Sessions", 0, one -> (double) one.sessions())));
    }

    private static TimeCharts.Plot<HealthMoment> plot(
            String title, double leastTop, ToDoubleFunction<RecordedFigures> figure) {
        return new TimeCharts.Plot<>(title, leastTop, moment -> {
            double value = figure.applyAsDouble(moment.figures());
            return value < 0 ? OptionalDouble.empty() : OptionalDouble.of(value);
        });
    }
}
