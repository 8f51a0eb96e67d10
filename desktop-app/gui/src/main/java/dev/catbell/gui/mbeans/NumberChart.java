package dev.catbell.gui.mbeans;

import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** One number over the last five minutes: a line for each of a few nodes or, for many, their average and extremes. */
final class NumberChart extends VBox {
    private static final Duration KEPT = Duration.ofMinutes(5);
    private static final int STEP_SECONDS = 30;
    private static final int MOST_NODES = 4;

    private final NumberAxis time = new NumberAxis(-STEP_SECONDS, 0, STEP_SECONDS);
    private final NumberAxis values = new NumberAxis();
    private final LineChart<Number, Number> chart = Ui.grow(new LineChart<>(time, values));
    private final HBox legend = Ui.row();
    private final NavigableMap<Instant, Map<String, Double>> readings = new TreeMap<>();

    NumberChart() {
        time.setTickLabelFormatter(new NumberAxis.DefaultFormatter(time) {
            @Override
            public String toString(Number seconds) {
                return seconds.intValue() == 0 ? "now" : seconds.intValue() + " s";
            }
        });
        values.setForceZeroInRange(false);
        values.setMinorTickVisible(false);
        Ui.named(chart, "mbean-chart", "The selected number over time");
        chart.setAnimated(false);
        chart.setCreateSymbols(false);
        chart.setLegendVisible(false);
        chart.setMinSize(0, 0);
        legend.setAlignment(Pos.CENTER_RIGHT);
        legend.setPadding(new Insets(0, 18, 0, 0));
        getChildren().addAll(legend, chart);
        Ui.grow(this).setMinHeight(0);
    }

    void clear() {
        readings.clear();
    }

    void add(Instant now, Map<String, Double> byNode) {
        readings.put(now, byNode);
        readings.headMap(now.minus(KEPT)).clear();
        long known = Duration.between(readings.firstKey(), now).toSeconds();
        double span = (double) Math.min(KEPT.toSeconds(), (known / STEP_SECONDS + 1) * STEP_SECONDS);
        time.setLowerBound(-span);
        time.setTickUnit(span / 2);

        // The lines are kept and refilled, because a chart gives each new one the next colour.
        Map<String, List<XYChart.Data<Number, Number>>> lines = linesUntil(now);
        while (chart.getData().size() < lines.size()) {
            chart.getData().add(new XYChart.Series<>());
        }
        Iterator<List<XYChart.Data<Number, Number>>> points = lines.values().iterator();
        chart.getData().forEach(series -> series.getData().setAll(points.hasNext() ? points.next() : List.of()));
        legend.getChildren().clear();
        for (String line : lines.keySet()) {
            Label key = Ui.label(line, "fine", "muted");
            key.setGraphic(Ui.styled(
                    new Region(), "swatch", "swatch-" + legend.getChildren().size()));
            legend.getChildren().add(key);
        }
    }

    private Map<String, List<XYChart.Data<Number, Number>>> linesUntil(Instant now) {
        long nodes = readings.values().stream()
                .flatMap(reading -> reading.keySet().stream())
                .distinct()
                .count();
        Map<String, List<XYChart.Data<Number, Number>>> lines = new LinkedHashMap<>();
        readings.forEach((moment, byNode) -> (nodes > MOST_NODES ? summarised(byNode, nodes) : byNode)
                .forEach((line, value) -> lines.computeIfAbsent(line, first -> new ArrayList<>())
                        .add(new XYChart.Data<>(Duration.between(now, moment).toMillis() / 1000.0, value))));
        return lines;
    }

    private static Map<String, Double> summarised(Map<String, Double> byNode, long nodes) {
        DoubleSummaryStatistics all =
                byNode.values().stream().mapToDouble(value -> value).summaryStatistics();
        Map<String, Double> lines = new LinkedHashMap<>();
        if (all.getCount() > 0) {
            lines.put("Average of " + nodes + " nodes", all.getAverage());
            lines.put("Highest", all.getMax());
            lines.put("Lowest", all.getMin());
        }
        return lines;
    }
}
