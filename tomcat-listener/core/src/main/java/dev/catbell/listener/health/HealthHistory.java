package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.common.text.Durations;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The figures of the last five minutes, and what they say of the memory. */
final class HealthHistory {

    private static final long KEPT_MILLIS = TimeUnit.MINUTES.toMillis(5);
    private static final long JUDGED_MILLIS = TimeUnit.SECONDS.toMillis(20);
    private static final int MOST_POINTS = 200;
    private static final int MUCH_COLLECTION_PERCENT = 30;
    private static final int FULL_HEAP_PERCENT = 85;
    private static final int MEGABYTE = 1 << 20;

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

    /** A heap may be full of garbage that nothing has needed to collect, so only the time that it costs is evidence. */
    Optional<HealthFinding> memoryFinding() {
        List<HealthPoint> all = oldestFirst();
        long millis = 0;
        long weightedPercent = 0;
        for (int index = all.size() - 1; index > 0 && millis < JUDGED_MILLIS; index--) {
            long step = all.get(index).time() - all.get(index - 1).time();
            millis += step;
            weightedPercent += step * all.get(index).collectionPercent();
        }
        if (millis < JUDGED_MILLIS || weightedPercent / millis < MUCH_COLLECTION_PERCENT) {
            return Optional.empty();
        }
        HealthPoint last = all.get(all.size() - 1);
        boolean full = last.heapAfterCollection() >= last.heapMax() / 100 * FULL_HEAP_PERCENT;
        String heap = last.heapAfterCollection() < 0
                ? ""
                : " After the last collection, " + last.heapAfterCollection() / MEGABYTE + " of "
                        + last.heapMax() / MEGABYTE + " MB were still in use.";
        return Optional.of(new HealthFinding(
                "memory",
                "",
                full,
                full ? "The heap is nearly full" : "Garbage collection takes much time",
                "Garbage collection paused the server for " + weightedPercent / millis + "% of the last "
                        + Durations.formatMillis(millis) + "." + heap));
    }
}
