package dev.catbell.gui.charts;

import dev.catbell.client.health.internal.PresentHealth;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.collections.ObservableList;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/**
 * Charts of some figures on one time axis, with a line for each node.
 *
 * @param <P> one node's figures at one moment
 */
public final class TimeCharts<P> extends VBox {

    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm");
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE HH:mm", Locale.ENGLISH);

    private static final int STEP_SECONDS = 30;
    private static final int TICKS = 5;
    private static final int IN_A_ROW = 4;

    /** An axis labels its ticks with at most three decimals. */
    private static final double FINEST = 1000;

    private final Label title = Ui.label("", "strong");
    private final HBox legend = Ui.row();
    private final Function<P, Instant> timeOf;
    private final Map<Plot<P>, TimeChart> charts = new LinkedHashMap<>();

    /** What one chart shows. Its axis reaches at least to {@code leastTop}. */
    public record Plot<P>(String title, double leastTop, Function<P, OptionalDouble> value) {
        /** For a number of which nothing is known: the axis follows it, also below zero. */
        public static <P> Plot<P> following(String title, Function<P, OptionalDouble> value) {
            return new Plot<>(title, Double.NaN, value);
        }
    }

    /** A moment that is marked on every chart. */
    public record Mark(Instant time, Tone tone, String text) {}

    /** Points of different nodes that belong together must have the same time. */
    public TimeCharts(Function<P, Instant> timeOf, List<Plot<P>> plots) {
        this.timeOf = timeOf;
        getChildren().add(Ui.bar(Ui.rigid(title), Ui.spacer(), legend));
        for (int first = 0; first < plots.size(); first += IN_A_ROW) {
            HBox row = Ui.grow(new HBox());
            plots.subList(first, Math.min(plots.size(), first + IN_A_ROW))
                    .forEach(plot -> row.getChildren().add(charts.computeIfAbsent(plot, one -> chart(one.title()))));
            getChildren().add(row);
        }
        setMinHeight(0);
    }

    /** Draws the nodes' points of the last five minutes under a heading. */
    public void show(String heading, Map<String, List<P>> byNode) {
        show(heading, byNode, PresentHealth.RECENT, PresentHealth.RECENT, List.of());
    }

    /** Draws as much of a span as there are points for. Where two lie further apart than {@code longestStep}, there is a gap. */
    public void show(
            String heading, Map<String, List<P>> byNode, Duration longestSpan, Duration longestStep, List<Mark> marks) {
        title.setText(heading);
        legend.getChildren().clear();
        for (String node : ChartLines.titles(byNode.keySet())) {
            Label key = Ui.label(node, "fine", "muted");
            key.setGraphic(Ui.styled(
                    new Region(), "swatch", "swatch-" + legend.getChildren().size()));
            legend.getChildren().add(key);
        }
        Instant now = Instant.now();
        long known = Stream.concat(
                        byNode.values().stream().flatMap(List::stream).map(timeOf),
                        marks.stream().map(Mark::time))
                .mapToLong(time -> Duration.between(time, now).toSeconds())
                .max()
                .orElse(0);
        double span = (double) Math.min(longestSpan.toSeconds(), (known / STEP_SECONDS + 1) * STEP_SECONDS);
        charts.forEach((plot, chart) -> {
            NumberAxis time = (NumberAxis) chart.getXAxis();
            time.setLowerBound(-span);
            time.setTickUnit(span / 2);
            time.setTickLabelFormatter(labels(time, now));
            chart.breakLinesAfter((double) longestStep.toSeconds());
            chart.mark(marks, now);
            draw(chart, plot.leastTop(), ChartLines.of(byNode.values(), timeOf, plot.value()), now);
        });
    }

    /** The lines are kept and refilled, because a chart gives each new one the next colour. */
    private static void draw(TimeChart chart, double leastTop, List<Map<Instant, Double>> nodes, Instant now) {
        ObservableList<XYChart.Series<Number, Number>> lines = chart.getData();
        while (lines.size() < nodes.size()) {
            lines.add(new XYChart.Series<>());
        }
        double highest = leastTop;
        for (int index = 0; index < lines.size(); index++) {
            List<XYChart.Data<Number, Number>> data = new ArrayList<>();
            if (index < nodes.size()) {
                nodes.get(index)
                        .forEach((moment, value) -> data.add(
                                new XYChart.Data<>(Duration.between(now, moment).toMillis() / 1000.0, value)));
            }
            lines.get(index).getData().setAll(data);
            highest = data.stream()
                    .mapToDouble(point -> point.getYValue().doubleValue())
                    .reduce(highest, Math::max);
        }
        NumberAxis values = (NumberAxis) chart.getYAxis();
        if (Double.isNaN(leastTop)) {
            follow(values, nodes);
            return;
        }
        // Left to itself, an axis of nothing but zeros has no ticks.
        values.setTickUnit(tickFor(highest));
        values.setUpperBound(values.getTickUnit() * TICKS);
    }

    private static void follow(NumberAxis axis, List<Map<Instant, Double>> lines) {
        DoubleSummaryStatistics all = lines.stream()
                .flatMap(line -> line.values().stream())
                .mapToDouble(value -> value)
                .summaryStatistics();
        double lowest = all.getCount() == 0 ? 0 : all.getMin();
        double highest = all.getCount() == 0 ? 0 : all.getMax();
        // Scaled up and down again, because tickFor gives nothing below 1.
        double scale = highest > lowest && highest - lowest < 1 ? FINEST : 1;
        double tick = tickFor((highest - lowest) * scale) / scale;
        // A line on the axis' very end would be hidden by it.
        axis.setLowerBound((Math.ceil(lowest / tick) - 1) * tick);
        axis.setUpperBound((Math.floor(highest / tick) + 1) * tick);
        axis.setTickUnit(tick);
    }

    /** The least of 1, 2, 5, 10, 20 and so on with which the axis reaches a value. */
    private static double tickFor(double highest) {
        double power = Math.pow(10, Math.floor(Math.log10(Math.max(1, highest / TICKS))));
        return DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * power)
                .filter(tick -> tick * TICKS >= highest)
                .findFirst()
                .orElse(10 * power);
    }

    private static TimeChart chart(String title) {
        return Ui.grow(
                new TimeChart(title, new NumberAxis(-STEP_SECONDS, 0, STEP_SECONDS), new NumberAxis(0, TICKS, 1)));
    }

    /** Seconds ago for the last minutes, and beyond them the time of day. */
    private static NumberAxis.DefaultFormatter labels(NumberAxis time, Instant now) {
        Duration span = Duration.ofSeconds((long) -time.getLowerBound());
        return new NumberAxis.DefaultFormatter(time) {
            @Override
            public String toString(Number seconds) {
                if (seconds.intValue() == 0 || span.compareTo(PresentHealth.RECENT) <= 0) {
                    return seconds.intValue() == 0 ? "now" : seconds.intValue() + " s";
                }
                return (span.toHours() < 24 ? CLOCK : DAY)
                        .format(now.plusSeconds(seconds.longValue()).atZone(ZoneId.systemDefault()));
            }
        };
    }
}
