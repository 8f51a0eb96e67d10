package dev.catbell.listener.stacks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * The processor time that each platform thread has used until one moment. Reading it does not pause the JVM.
 *
 * @param takenAt by {@link System#nanoTime}
 * @param nanosByThread empty where the JVM does not measure it
 */
public record ProcessorTimes(long takenAt, Map<Long, Long> nanosByThread) {

    public static ProcessorTimes now() {
        ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
        Map<Long, Long> nanos = new HashMap<>();
        if (jvm.isThreadCpuTimeSupported() && jvm.isThreadCpuTimeEnabled()) {
            for (long id : jvm.getAllThreadIds()) {
                nanos.put(id, jvm.getThreadCpuTime(id));
            }
        }
        return new ProcessorTimes(System.nanoTime(), nanos);
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - takenAt);
    }

    /** The share of one core that each thread has used since an earlier moment, for those that used at least 1%. */
    public Map<Long, Integer> percentSince(ProcessorTimes earlier) {
        Map<Long, Integer> percent = new HashMap<>();
        long elapsed = Math.max(1, takenAt - earlier.takenAt);
        nanosByThread.forEach((id, nanos) -> {
            long share = (nanos - earlier.nanosByThread.getOrDefault(id, 0L)) * 100 / elapsed;
            if (share > 0) {
                percent.put(id, (int) Math.min(100, share));
            }
        });
        return percent;
    }
}
