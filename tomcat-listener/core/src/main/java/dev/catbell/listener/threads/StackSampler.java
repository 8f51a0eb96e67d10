package dev.catbell.listener.threads;

import dev.catbell.api.health.SampledStacks;
import dev.catbell.listener.profile.ApplicationClasses;
import dev.catbell.listener.profile.CallTree;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;

/** Samples the working threads into a call tree, for {@code catbell profile}. */
public final class StackSampler {

    private static final long SHORTEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(20);

    /** It rests this many times as long as a sample took, so that a server with many threads is not slowed. */
    private static final int REST_FACTOR = 9;

    private final ApplicationClasses classes;
    private final CallTree tree = new CallTree();
    private final Map<Long, Stay> stays = new HashMap<>();

    /** A thread in one place. One that has used no processor time is still there, so its stack need not be read. */
    private static final class Stay {
        final ThreadSample sample;
        final long processorNanos;
        long nanos;

        Stay(ThreadSample sample, long processorNanos) {
            this.sample = sample;
            this.processorNanos = processorNanos;
        }
    }

    private StackSampler(ApplicationClasses classes) {
        this.classes = classes;
    }

    /** Samples on the calling thread. */
    public static SampledStacks sample(ApplicationClasses classes, Duration duration) {
        return new StackSampler(classes).run(duration.toNanos());
    }

    private SampledStacks run(long nanos) {
        long began = System.nanoTime();
        long last = began;
        int samples = 0;
        while (last - began < nanos && !Thread.currentThread().isInterrupted()) {
            look();
            samples++;
            long rest = Math.max(SHORTEST_PAUSE, (System.nanoTime() - last) * REST_FACTOR);
            LockSupport.parkNanos(Math.min(rest, began + nanos - System.nanoTime()));
            long now = System.nanoTime();
            for (Stay stay : stays.values()) {
                stay.nanos += now - last;
            }
            last = now;
        }
        stays.values().forEach(this::count);
        return new SampledStacks(TimeUnit.NANOSECONDS.toMillis(last - began), samples, tree.export());
    }

    private void look() {
        Map<Long, Long> used = ProcessorTimes.now().nanosByThread();
        stays.entrySet().removeIf(stay -> {
            boolean moved = used.getOrDefault(stay.getKey(), -1L) != stay.getValue().processorNanos;
            if (moved || used.isEmpty()) {
                count(stay.getValue());
            }
            return moved || used.isEmpty();
        });
        long self = Thread.currentThread().getId();
        long[] unread = LongStream.of(ManagementFactory.getThreadMXBean().getAllThreadIds())
                .filter(id -> id != self && !stays.containsKey(id))
                .toArray();
        ThreadSample.take(unread).forEach((id, sample) -> stays.put(id, new Stay(sample, used.getOrDefault(id, -1L))));
    }

    private void count(Stay stay) {
        // A carrier's stack does not tell whether its virtual thread computes or waits, nor where.
        if (!stay.sample.isIdle(classes) && stay.sample.activity() != Activity.CARRYING) {
            boolean computing = stay.sample.activity() == Activity.COMPUTING;
            tree.add(
                    computing ? SampledStacks.COMPUTING : SampledStacks.WAITING,
                    stay.sample.stack(),
                    classes,
                    stay.nanos / 1e6);
        }
    }
}
