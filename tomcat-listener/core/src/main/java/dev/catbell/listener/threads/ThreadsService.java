package dev.catbell.listener.threads;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.ProcessorMeter;
import dev.catbell.listener.stacks.ProcessorTimes;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Threads}. */
public final class ThreadsService implements ThreadsMXBean, Feature {
    /** A dump exists in parts and joined, where one foreign letter doubles it. */
    private static final int BYTES_PER_DUMPED_CHARACTER = 3;

    private static final long SHORTEST_REUSE_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** However often the attribute is read, making summaries takes at most this share of the time. */
    private static final int REUSE_FACTOR = 200;

    private final Scopes scopes;
    private final ProcessorMeter meter;
    private final Supplier<List<BlindSpot>> blindSpots;

    /** One answer is built at a time, however many clients ask. */
    private final Object building = new Object();

    private @Nullable ThreadSummary recent;
    private @Nullable ProcessorTimes recentTimes;
    private long recentUntil;

    /** Takes what tells of threads that the JVM does not list. */
    public ThreadsService(Scopes scopes, ProcessorMeter meter, Supplier<List<BlindSpot>> blindSpots) {
        this.scopes = scopes;
        this.meter = meter;
        this.blindSpots = blindSpots;
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.addMasked(ThreadsMXBean.class, this);
    }

    @Override
    public ThreadSummary summarize() {
        ProcessorTimes earlier = meter.awaitEarlierReading();
        // The stacks are read afterwards, since reading them stops the threads that are being measured.
        ProcessorTimes later = ProcessorTimes.now();
        ThreadSummary summary = summarize(earlier, later);
        // So that the next summary does not measure this one's work and pauses.
        meter.read();
        return summary;
    }

    /** It does not wait: processor time is measured from the reading before, or at first from the JVM's start. */
    @Override
    public synchronized ThreadSummary getRecentSummary() {
        long began = System.nanoTime();
        if (recent == null || began - recentUntil >= 0) {
            long uptime = TimeUnit.MILLISECONDS.toNanos(
                    ManagementFactory.getRuntimeMXBean().getUptime());
            ProcessorTimes earlier = requireNonNullElse(recentTimes, new ProcessorTimes(began - uptime, Map.of()));
            ProcessorTimes later = ProcessorTimes.now();
            recent = summarize(earlier, later);
            recentTimes = later;
            recentUntil = began + Math.max(SHORTEST_REUSE_NANOS, (System.nanoTime() - began) * REUSE_FACTOR);
        }
        return recent;
    }

    @Override
    public List<BlindSpot> getBlindSpots() {
        return blindSpots.get();
    }

    @Override
    public String getDump() {
        synchronized (building) {
            return ThreadDump.take(Budget.ANSWER.count(BYTES_PER_DUMPED_CHARACTER), blindSpots.get());
        }
    }

    private ThreadSummary summarize(ProcessorTimes earlier, ProcessorTimes later) {
        synchronized (building) {
            return ThreadSummarizer.summarize(ApplicationClasses.of(scopes), earlier, later, blindSpots.get());
        }
    }
}
