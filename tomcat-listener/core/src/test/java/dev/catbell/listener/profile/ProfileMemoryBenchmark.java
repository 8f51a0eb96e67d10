package dev.catbell.listener.profile;

import java.lang.management.ManagementFactory;
import java.util.Locale;

/** The heap that the profile of a 15-minute start holds. It lies here because it feeds the profiler's own classes. */
public final class ProfileMemoryBenchmark {
    /** Four threads at the finest interval throughout, which is more than the profiler would take. */
    private static final int SAMPLES = 4 * 15 * 60 * 40;

    private ProfileMemoryBenchmark() {}

    public static void main(String[] arguments) {
        long before = liveBytes();
        SampleTotals totals = SimulatedStart.of(SAMPLES);
        long after = liveBytes();
        System.out.printf(
                Locale.ROOT,
                "%,d samples hold %.1f MB (goal: under 20 MB), and give %,d frames.%n",
                SAMPLES,
                (after - before) / 1e6,
                totals.flameGraph().size());
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
