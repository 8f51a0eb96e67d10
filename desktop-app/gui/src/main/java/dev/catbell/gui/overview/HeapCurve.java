package dev.catbell.gui.overview;

import dev.catbell.gui.history.HeapHistory;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;

/** A node's heap over the last minutes, newest on the right. The top is its limit or, without one, above the highest reading. */
final class HeapCurve extends Pane {
    private static final double HEIGHT = 40;
    private static final double HEADROOM = 1.15;
    private static final long SHORTEST_SPAN_MILLIS = 30_000;

    private final Polygon area = Ui.styled(new Polygon(), "area");
    private final Polyline line = Ui.styled(new Polyline(), "line");
    private List<HeapHistory.Reading> readings = List.of();
    private long limit;

    HeapCurve() {
        area.setManaged(false);
        line.setManaged(false);
        getChildren().addAll(area, line);
        Ui.styled(this, "heap-curve").setMinHeight(HEIGHT);
    }

    void show(List<HeapHistory.Reading> oldestFirst, long mostBytes) {
        readings = oldestFirst;
        limit = mostBytes;
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        List<Double> points = new ArrayList<>();
        if (!readings.isEmpty()) {
            long highest = readings.stream()
                    .mapToLong(HeapHistory.Reading::usedBytes)
                    .max()
                    .orElseThrow();
            double top = limit > 0 ? (double) Math.max(limit, highest) : HEADROOM * Math.max(1, highest);
            long newest = readings.get(readings.size() - 1).uptimeMillis();
            double span = (double)
                    Math.max(SHORTEST_SPAN_MILLIS, newest - readings.get(0).uptimeMillis());
            for (HeapHistory.Reading reading : readings) {
                points.add(getWidth() * (1 - (newest - reading.uptimeMillis()) / span));
                points.add(getHeight() * (1 - reading.usedBytes() / top));
            }
        }
        line.getPoints().setAll(points);
        if (!points.isEmpty()) {
            points.addAll(List.of(getWidth(), getHeight(), points.get(0), getHeight()));
        }
        area.getPoints().setAll(points);
    }
}
