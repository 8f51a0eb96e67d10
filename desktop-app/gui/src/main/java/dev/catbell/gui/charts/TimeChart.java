package dev.catbell.gui.charts;

import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import javafx.scene.shape.PathElement;

/** One chart over time. Its lines break where nothing is known, and moments can be marked on it. */
final class TimeChart extends LineChart<Number, Number> {
    private static final double MARK_WIDTH = 5;

    private final Map<Region, Double> marks = new LinkedHashMap<>();
    private double longestStep = Double.POSITIVE_INFINITY;

    /** The time axis counts seconds from now. */
    TimeChart(String title, NumberAxis time, NumberAxis values) {
        super(time, values);
        setTitle(title);
        setAccessibleText(title);
        setAnimated(false);
        setCreateSymbols(false);
        setLegendVisible(false);
        setMinSize(0, 0);
        setPrefSize(1, 1);
    }

    /** Points that lie further apart are not joined. */
    void breakLinesAfter(double seconds) {
        longestStep = seconds;
    }

    void mark(List<TimeCharts.Mark> wanted, Instant now) {
        getPlotChildren().removeAll(marks.keySet());
        marks.clear();
        for (TimeCharts.Mark mark : wanted) {
            Region line = mark.tone().on(Ui.styled(new Region(), "time-mark"));
            line.setManaged(false);
            Tooltip.install(line, Ui.tooltip(mark.text()));
            marks.put(line, Duration.between(now, mark.time()).toMillis() / 1000.0);
        }
        getPlotChildren().addAll(0, marks.keySet());
        requestChartLayout();
    }

    @Override
    protected void layoutPlotChildren() {
        for (Series<Number, Number> series : getData()) {
            List<PathElement> shape = new ArrayList<>();
            double before = Double.NaN;
            for (Data<Number, Number> point : series.getData()) {
                double x = getXAxis().getDisplayPosition(point.getXValue());
                double y = getYAxis().getDisplayPosition(point.getYValue());
                if (Double.isNaN(before) || point.getXValue().doubleValue() - before > longestStep) {
                    // So that a point between two gaps is seen.
                    shape.add(new MoveTo(x - 1, y));
                }
                shape.add(new LineTo(x, y));
                before = point.getXValue().doubleValue();
            }
            ((Path) series.getNode()).getElements().setAll(shape);
        }
        marks.forEach((line, seconds) -> line.resizeRelocate(
                Math.rint(getXAxis().getDisplayPosition(seconds) - MARK_WIDTH / 2),
                0,
                MARK_WIDTH,
                getYAxis().getHeight()));
    }
}
