package dev.catbell.listener.host;

import dev.catbell.common.exec.MemoryLimit;
import dev.catbell.common.process.SystemFamily;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Optional;

/** Where the process's memory is, in bytes. */
public final class ProcessMemory {
    private static final int KILOBYTE = 1024;

    private ProcessMemory() {}

    /** What the latest collection of the old generation, or of a heap that has none, has left of it; 0 before the first. */
    public static long oldGenerationAfterCollection() {
        long used = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage collected = pool.getCollectionUsage();
            if (pool.getType() == MemoryType.HEAP
                    && collected != null
                    && !pool.getName().matches(".*(Eden|Survivor|Young).*")) {
                used += collected.getUsed();
            }
        }
        return used;
    }

    /** All zero in a JVM that has none. */
    public static MemoryUsage metaspace() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getName().equals("Metaspace"))
                .map(MemoryPoolMXBean::getUsage)
                .findFirst()
                .orElse(new MemoryUsage(-1, 0, 0, -1));
    }

    /** What it takes of the machine's memory; -1 outside Linux. */
    public static long resident() {
        long kilobytes = SystemFamily.LINUX.isCurrent()
                ? MemoryLimit.number(MemoryLimit.read("/proc/self/status"), "VmRSS:")
                : 0;
        return kilobytes == 0 ? -1 : kilobytes * KILOBYTE;
    }

    /** The limit of its container or service, if it has one. */
    public static Optional<MemoryLimit> limit() {
        return Optional.ofNullable(SystemFamily.LINUX.isCurrent() ? MemoryLimit.of("self") : null);
    }

    /** Whether a collector leaves no old garbage. G1's mixed collections do not say that they are more than young. */
    public static boolean takesWholeHeap(String collector) {
        return collector.contains("MarkSweep")
                || collector.equals("G1 Old Generation")
                || (collector.endsWith("Cycles") && !collector.contains("Minor"));
    }
}
