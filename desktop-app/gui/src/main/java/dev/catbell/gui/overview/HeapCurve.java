package dev.catbell.gui.overview;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;

/** A node's heap over the last readings, newest on the right. The top is the highest of them. */
final class HeapCurve extends Pane {
    private static final int READINGS = 90;
    private static final double HEIGHT = 40;

    private final Deque<Long> readings = new ArrayDeque<>();
    private final Polygon area = Ui.styled(new Polygon(), "area");
    private final Polyline line = Ui.styled(new Polyline(), "line");
    private long lastSecond = -1;

    HeapCurve() {
        area.setManaged(false);
        line.setManaged(false);
        getChildren().addAll(area, line);
        Ui.styled(this, "heap-curve").setMinHeight(HEIGHT);
    }

    /** Takes at most one reading a second. After a restart it begins anew. */
    void add(NodeStatus status) {
        long second = status.uptimeMillis() / 1000;
        if (second < lastSecond) {
            readings.clear();
        }
        if (second != lastSecond) {
            lastSecond = second;
            readings.add(status.heapUsed());
            if (readings.size() > READINGS) {
                readings.remove();
            }
            requestLayout();
        }
    }

    @Override
    protected void layoutChildren() {
        double top = 1.15 * readings.stream().mapToLong(used -> used).max().orElse(1);
        double spacing = getWidth() / (READINGS - 1);
        double left = getWidth() - spacing * (readings.size() - 1);
        List<Double> points = new ArrayList<>();
        for (long used : readings) {
            points.add(left + spacing * points.size() / 2);
            points.add(getHeight() * (1 - used / top));
        }
        line.getPoints().setAll(points);
        points.addAll(List.of(getWidth(), getHeight(), left, getHeight()));
        area.getPoints().setAll(points);
    }
}
