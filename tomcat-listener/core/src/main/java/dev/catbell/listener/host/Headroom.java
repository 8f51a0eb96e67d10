package dev.catbell.listener.host;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import org.jspecify.annotations.Nullable;

/** Tells whether the JVM has memory to spare. It uses no lambda and no other class of the listener, which would take some. */
public final class Headroom {
    /** The Metaspace for work that loads classes at its first run. The rest of it is left for the application. */
    public static final long FOR_NEW_CLASSES = 2 << 20;

    private static final int TENTH_OF_A_MEGABYTE = (1 << 20) / 10;

    /** Of a class's metadata, about this part lies in the compressed class space. */
    private static final int CLASS_SPACE_DIVISOR = 4;

    private Headroom() {}

    /** What is short, as in "Metaspace has 0.4 MB left"; null if there is room for these bytes. */
    public static @Nullable String shortage(long heapBytes, long metaspaceBytes) {
        long afterCollection = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            String name = pool.getName();
            if (pool.getType() == MemoryType.HEAP) {
                MemoryUsage collected = pool.getCollectionUsage();
                afterCollection += collected == null ? 0 : collected.getUsed();
            } else if (name.equals("Metaspace") || name.equals("Compressed Class Space")) {
                MemoryUsage usage = pool.getUsage();
                long needed = name.equals("Metaspace") ? metaspaceBytes : metaspaceBytes / CLASS_SPACE_DIVISOR;
                // The limit is on what is committed, however little of that is used.
                if (usage.getMax() > 0 && usage.getMax() - usage.getCommitted() < needed) {
                    return describe(name, usage.getMax() - usage.getCommitted(), needed);
                }
            }
        }
        Runtime jvm = Runtime.getRuntime();
        // What is in use now includes garbage, and what the last collection left may be out of date.
        long free = jvm.maxMemory() - Math.min(afterCollection, jvm.totalMemory() - jvm.freeMemory());
        return free < heapBytes ? describe("heap", free, heapBytes) : null;
    }

    private static String describe(String area, long free, long needed) {
        return area + " has " + megabytes(Math.max(0, free)) + " left, and this needs " + megabytes(needed);
    }

    private static String megabytes(long bytes) {
        long tenths = bytes / TENTH_OF_A_MEGABYTE;
        return tenths / 10 + "." + tenths % 10 + " MB";
    }
}
