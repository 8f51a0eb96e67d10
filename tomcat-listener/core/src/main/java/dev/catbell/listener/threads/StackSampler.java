package dev.catbell.listener.threads;

import dev.catbell.api.health.SampledStacks;
import dev.catbell.api.startup.FlameFrame;
import dev.catbell.listener.stacks.Activity;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.CallTree;
import dev.catbell.listener.stacks.ProcessorTimes;
import dev.catbell.listener.stacks.Stacks;
import dev.catbell.listener.stacks.ThreadSample;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Samples the working threads into call trees, for {@code catbell profile}. */
public final class StackSampler {
    /** How many may run at one time. */
    public static final int MOST_AT_ONCE = 2;

    private static final long SHORTEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(20);

    /** It rests this many times as long as a sample took, so that a server with many threads is not slowed. */
    private static final int REST_FACTOR = 9;

    private final ApplicationClasses classes;

    /** Apart, so that thousands of waiting threads leave room for the one that computes. */
    private final CallTree computing = new CallTree(2 * MOST_AT_ONCE);

    private final CallTree waiting = new CallTree(2 * MOST_AT_ONCE);
    private final Map<Long, Stay> stays = new HashMap<>();

    /** A thread in one place. One that has used no processor time is still there, so its stack need not be read. */
    private static final class Stay {
        /** Null for a thread that is not counted. */
        final CallTree.@Nullable Node place;

        final long processorNanos;
        long nanos;

        Stay(CallTree.@Nullable Node place, long processorNanos) {
            this.place = place;
            this.processorNanos = processorNanos;
        }

        void count() {
            if (place != null) {
                place.add(nanos / 1e6);
            }
        }
    }

    private StackSampler(ApplicationClasses classes) {
        this.classes = classes;
    }

    /** Samples on the calling thread. */
    public static SampledStacks sample(ApplicationClasses classes, Duration duration) {
        StackSampler sampler = new StackSampler(classes);
        return sampler.run(duration.toNanos(), sampler::look);
    }

    /** The same for some threads, of which {@code threads} gives a sample each time that it is asked. */
    public static SampledStacks sample(
            ApplicationClasses classes, Duration duration, Consumer<Consumer<ThreadSample>> threads) {
        StackSampler sampler = new StackSampler(classes);
        return sampler.run(duration.toNanos(), () -> sampler.lookAt(threads));
    }

    private SampledStacks run(long nanos, Runnable look) {
        long began = System.nanoTime();
        long last = began;
        int samples = 0;
        while (last - began < nanos && !Thread.currentThread().isInterrupted()) {
            look.run();
            samples++;
            long rest = Math.max(SHORTEST_PAUSE, (System.nanoTime() - last) * REST_FACTOR);
            LockSupport.parkNanos(Math.min(rest, began + nanos - System.nanoTime()));
            long now = System.nanoTime();
            for (Stay stay : stays.values()) {
                stay.nanos += now - last;
            }
            last = now;
        }
        stays.values().forEach(Stay::count);
        List<FlameFrame> frames = Stream.of(computing.export(), waiting.export())
                .filter(tree -> !tree.isEmpty())
                .sorted(Comparator.comparingLong(tree -> -tree.get(0).millis()))
                .flatMap(List::stream)
                .toList();
        return new SampledStacks(TimeUnit.NANOSECONDS.toMillis(last - began), samples, frames);
    }

    private void lookAt(Consumer<Consumer<ThreadSample>> threads) {
        stays.values().forEach(Stay::count);
        stays.clear();
        threads.accept(thread -> stays.put(thread.id(), new Stay(locate(thread), -1)));
    }

    private void look() {
        Map<Long, Long> used = ProcessorTimes.now().nanosByThread();
        stays.entrySet().removeIf(stay -> {
            boolean moved = used.getOrDefault(stay.getKey(), -1L) != stay.getValue().processorNanos;
            if (moved || used.isEmpty()) {
                stay.getValue().count();
            }
            return moved || used.isEmpty();
        });
        long[] unread = LongStream.of(Stacks.otherThreads())
                .filter(id -> !stays.containsKey(id))
                .toArray();
        Stacks.read(
                unread,
                Stacks.DEEPEST,
                thread -> stays.put(thread.id(), new Stay(placeOf(thread), used.getOrDefault(thread.id(), -1L))));
    }

    private CallTree.@Nullable Node placeOf(ThreadSample thread) {
        // A carrier's stack does not tell whether its virtual thread computes or waits, nor where.
        if (thread.isIdle(classes) || thread.activity() == Activity.CARRYING) {
            return null;
        }
        return locate(thread);
    }

    private CallTree.@Nullable Node locate(ThreadSample thread) {
        return thread.activity() == Activity.COMPUTING
                ? computing.locate(SampledStacks.COMPUTING, thread.stack(), classes)
                : waiting.locate(SampledStacks.WAITING, thread.stack(), classes);
    }
}
