package dev.catbell.listener.health;

import dev.catbell.api.health.HealthPoint;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The figures of the last five minutes. */
final class HealthHistory {

    private static final long KEPT_MILLIS = TimeUnit.MINUTES.toMillis(5);
    private static final int MOST_POINTS = 200;

    private final Deque<HealthPoint> points = new ArrayDeque<>();

    synchronized void add(HealthPoint point) {
        points.add(point);
        while (points.size() > MOST_POINTS || points.getFirst().time() < point.time() - KEPT_MILLIS) {
            points.removeFirst();
        }
    }

    synchronized List<HealthPoint> oldestFirst() {
        return List.copyOf(points);
    }
}
