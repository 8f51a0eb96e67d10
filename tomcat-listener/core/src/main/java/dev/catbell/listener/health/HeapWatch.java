package dev.catbell.listener.health;

import dev.catbell.listener.host.ProcessMemory;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Notes what collections leave of the heap. */
final class HeapWatch {
    /** Parallel and Serial keep survivor spaces empty, and run out of memory below nine tenths. */
    private static final int FULL_WITH_SURVIVOR_SPACES = 85;

    private static final int FULL = 90;

    private final Map<String, Long> countByCollector = new HashMap<>();
    private long used = -1;
    private long fullSince;
    private long lastAt;
    private int collections;
    private int wholeCollections;

    /**
     * A collector's latest collection.
     *
     * @param count how many it has made
     * @param used the bytes of the heap that were in use after it
     */
    record LastCollection(String collector, long count, long used) {
        boolean isWhole() {
            return ProcessMemory.takesWholeHeap(collector);
        }
    }

    /** Takes the collectors' latest collections, oldest first. */
    void note(long nanos, List<LastCollection> latest, long max) {
        for (LastCollection collection : latest) {
            if (!Objects.equals(countByCollector.put(collection.collector(), collection.count()), collection.count())) {
                add(nanos, collection, max);
            }
        }
    }

    /** After the last collection; -1 before the first. */
    long used() {
        return used;
    }

    /** Empty unless the last collection left the heap nearly full. */
    Optional<HealthFacts.FullHeap> fullness(long nanos, long max) {
        if (collections == 0) {
            return Optional.empty();
        }
        return Optional.of(new HealthFacts.FullHeap(
                used,
                max,
                Duration.ofNanos(nanos - fullSince),
                Duration.ofNanos(nanos - lastAt),
                collections,
                wholeCollections,
                kind()));
    }

    private void add(long nanos, LastCollection collection, long max) {
        used = collection.used();
        lastAt = nanos;
        if (used < max / 100 * (kind() == HealthFacts.Collector.STOPS_THE_WORLD ? FULL_WITH_SURVIVOR_SPACES : FULL)) {
            collections = 0;
            wholeCollections = 0;
            return;
        }
        fullSince = collections++ == 0 ? nanos : fullSince;
        wholeCollections += collection.isWhole() ? 1 : 0;
    }

    private HealthFacts.Collector kind() {
        if (countByCollector.keySet().stream().anyMatch(name -> name.startsWith("G1"))) {
            return HealthFacts.Collector.G1;
        }
        return countByCollector.keySet().stream().anyMatch(name -> name.endsWith("Cycles"))
                ? HealthFacts.Collector.CONCURRENT
                : HealthFacts.Collector.STOPS_THE_WORLD;
    }
}
