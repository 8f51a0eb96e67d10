package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The rules for the memory. */
final class MemoryFindings {
    private static final long JUDGED_MILLIS = TimeUnit.SECONDS.toMillis(20);
    private static final int MUCH_COLLECTION_PERCENT = 30;
    private static final int FULL_HEAP_PERCENT = 85;
    private static final int ALARMING_HEAP_PERCENT = 95;
    private static final Duration FULL_FOR_LONG = Duration.ofSeconds(15);
    private static final int ENOUGH_FOR_MIXED_ONES = 6;
    private static final Duration ERROR_ALARMS = Duration.ofMinutes(5);
    private static final Duration ERROR_TOLD = Duration.ofMinutes(30);
    private static final int MEGABYTE = 1 << 20;

    private MemoryFindings() {}

    static List<HealthFinding> outOfMemory(HealthFacts facts) {
        return facts
                .memory()
                .outOfMemory()
                .filter(error -> error.ago().compareTo(ERROR_TOLD) < 0)
                .map(error -> new HealthFinding(
                        "memory",
                        "OutOfMemoryError",
                        error.ago().compareTo(ERROR_ALARMS) < 0,
                        "It ran out of memory",
                        "The last OutOfMemoryError was " + Durations.format(error.ago()) + " ago"
                                + (error.place().isEmpty() ? "" : ", in " + error.place())
                                + (error.message().isEmpty() ? "." : ": " + error.message())))
                .stream()
                .toList();
    }

    static List<HealthFinding> heap(HealthFacts facts) {
        List<HealthFinding> costly = collection(facts);
        return costly.isEmpty()
                ? facts
                        .memory()
                        .fullHeap()
                        .filter(MemoryFindings::holdsLiveObjects)
                        .map(MemoryFindings::ofFullHeap)
                        .stream()
                        .toList()
                : costly;
    }

    /** A heap may be full of garbage that nothing has needed to collect, or of what was made during one concurrent cycle. */
    private static boolean holdsLiveObjects(HealthFacts.FullHeap heap) {
        return heap.fullFor().compareTo(FULL_FOR_LONG) >= 0
                && switch (heap.collector()) {
                    case STOPS_THE_WORLD -> heap.wholeCollections() > 0;
                    case G1 -> heap.wholeCollections() > 0 || heap.collections() >= ENOUGH_FOR_MIXED_ONES;
                    case CONCURRENT -> heap.wholeCollections() > 1;
                };
    }

    private static HealthFinding ofFullHeap(HealthFacts.FullHeap heap) {
        return new HealthFinding(
                "memory",
                "",
                heap.used() >= heap.max() / 100 * ALARMING_HEAP_PERCENT,
                "The heap is nearly full",
                "No collection has made much room for " + Durations.format(heap.fullFor()) + ". After the last one, "
                        + (heap.sinceCollection().compareTo(FULL_FOR_LONG) < 0
                                ? ""
                                : Durations.format(heap.sinceCollection()) + " ago, ")
                        + heap.used() / MEGABYTE + " of " + heap.max() / MEGABYTE + " MB were still in use.");
    }

    private static List<HealthFinding> collection(HealthFacts facts) {
        List<HealthPoint> all = facts.memory().points();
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
