package dev.catbell.listener.health;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.listener.host.Scopes;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Reads the heap after collection, and the shares of time that collection and computing took since the last call. */
final class JvmGauges {

    private static final int UNKNOWN = -1;

    private final List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    private final Set<String> heapPools = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .map(MemoryPoolMXBean::getName)
            .collect(Collectors.toSet());

    /** A runtime may be linked without the module that has the JDK's further figures. */
    private final boolean extended =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    private long lastAt = System.nanoTime();
    private long lastPausedMillis = pausedMillis();
    private long lastProcessorNanos = processorNanos();
    private long lastCollections;
    private final HeapWatch heap = new HeapWatch();

    /** Adds the JVM's figures to the server's. */
    HealthPoint point(int busyThreads, int busyConnections, int sessions) {
        long now = System.nanoTime();
        long elapsed = Math.max(1, now - lastAt);
        long paused = pausedMillis();
        long processor = processorNanos();
        long collections = collectors.stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
        if (collections != lastCollections && extended) {
            heap.note(now, lastCollections(), Runtime.getRuntime().maxMemory());
        }
        HealthPoint point = new HealthPoint(
                System.currentTimeMillis(),
                busyThreads,
                busyConnections,
                sessions,
                heap.used(),
                Runtime.getRuntime().maxMemory(),
                percent(TimeUnit.MILLISECONDS.toNanos(paused - lastPausedMillis), elapsed),
                processor < 0
                        ? UNKNOWN
                        : percent(
                                processor - lastProcessorNanos,
                                elapsed * Runtime.getRuntime().availableProcessors()));
        lastAt = now;
        lastPausedMillis = paused;
        lastProcessorNanos = processor;
        lastCollections = collections;
        return point;
    }

    Optional<HealthFacts.FullHeap> fullHeap() {
        return heap.fullness(System.nanoTime(), Runtime.getRuntime().maxMemory());
    }

    List<BlindSpot> blindSpots() {
        return extended
                ? List.of()
                : List.of(new BlindSpot(
                        Scopes.TOMCAT, "its Java lacks the module jdk.management, which tells how full the heap is."));
    }

    /** The "Cycles" of ZGC and Shenandoah run beside the application. */
    private long pausedMillis() {
        return collectors.stream()
                .filter(collector -> !collector.getName().endsWith("Cycles"))
                .mapToLong(collector -> Math.max(0, collector.getCollectionTime()))
                .sum();
    }

    private long processorNanos() {
        return extended
                        && ManagementFactory.getOperatingSystemMXBean()
                                instanceof com.sun.management.OperatingSystemMXBean system
                ? system.getProcessCpuTime()
                : UNKNOWN;
    }

    /** The pools' own figures would not do: G1 leaves its old generation's alone in a young collection. */
    private List<HeapWatch.LastCollection> lastCollections() {
        List<Map.Entry<Long, HeapWatch.LastCollection>> byEnd = new ArrayList<>();
        for (GarbageCollectorMXBean collector : collectors) {
            com.sun.management.GcInfo last = collector instanceof com.sun.management.GarbageCollectorMXBean detailed
                    ? detailed.getLastGcInfo()
                    : null;
            long used = last == null
                    ? 0
                    : last.getMemoryUsageAfterGc().entrySet().stream()
                            .filter(pool -> heapPools.contains(pool.getKey()))
                            .mapToLong(pool -> pool.getValue().getUsed())
                            .sum();
            if (last != null && used > 0) {
                byEnd.add(Map.entry(
                        last.getEndTime(), new HeapWatch.LastCollection(collector.getName(), last.getId(), used)));
            }
        }
        return byEnd.stream()
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private static int percent(long part, long whole) {
        return (int) Math.max(0, Math.min(100, Math.round(100.0 * part / whole)));
    }
}
