package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.common.text.Durations;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The rule for the heap. */
final class MemoryFindings {
    private static final long JUDGED_MILLIS = TimeUnit.SECONDS.toMillis(20);
    private static final int MUCH_COLLECTION_PERCENT = 30;
    private static final int FULL_HEAP_PERCENT = 85;
    private static final int MEGABYTE = 1 << 20;

    private MemoryFindings() {}

    /** A heap may be full of garbage that nothing has needed to collect, so only the time that it costs is evidence. */
    static List<HealthFinding> collection(HealthFacts facts) {
        List<HealthPoint> all = facts.points();
        long millis = 0;
        long weightedPercent = 0;
        for (int index = all.size() - 1; index > 0 && millis < JUDGED_MILLIS; index--) {
            // The clock may have been set back.
            long step = Math.max(0, all.get(index).time() - all.get(index - 1).time());
            millis += step;
            weightedPercent += step * all.get(index).collectionPercent();
        }
        if (millis < JUDGED_MILLIS || weightedPercent / millis < MUCH_COLLECTION_PERCENT) {
            return List.of();
        }
        HealthPoint last = all.get(all.size() - 1);
        boolean full = last.heapAfterCollection() >= last.heapMax() / 100 * FULL_HEAP_PERCENT;
        String heap = last.heapAfterCollection() < 0
                ? ""
                : " After the last collection, " + last.heapAfterCollection() / MEGABYTE + " of "
                        + last.heapMax() / MEGABYTE + " MB were still in use.";
        return List.of(new HealthFinding(
                "memory",
                "",
                full,
                full ? "The heap is nearly full" : "Garbage collection takes much time",
                "Garbage collection paused the server for " + weightedPercent / millis + "% of the last "
                        + Durations.formatMillis(millis) + "." + heap));
    }
}
