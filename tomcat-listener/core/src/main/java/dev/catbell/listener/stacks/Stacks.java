package dev.catbell.listener.stacks;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.Budget;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * Reads the stacks of platform threads, a few at a time: the JVM stands still meanwhile, and all stacks together may be
 * larger than its heap. So a caller takes what it needs from each sample, and keeps none.
 */
public final class Stacks {
    /** The frames that are read of a stack, from the innermost. The JVM cuts an exception's trace there too. */
    public static final int DEEPEST = 1024;

    private static final int MOST_THREADS_PER_PAUSE = 32;

    /** The frames of one pause may take half of an answer's budget. */
    private static final int BYTES_PER_FRAME = 2 * 56;

    private Stacks() {}

    /** The ids of all platform threads but the calling one. */
    public static long[] otherThreads() {
        long self = Thread.currentThread().getId();
        return LongStream.of(ManagementFactory.getThreadMXBean().getAllThreadIds())
                .filter(id -> id != self)
                .toArray();
    }

    /** Gives a sample of each of these threads that is alive, with at most {@code depth} frames. */
    public static void read(long[] ids, int depth, Consumer<ThreadSample> each) {
        readWhile(ids, depth, false, sample -> {
            each.accept(sample);
            return true;
        });
    }

    /** Gives a sample of each of these threads, which may be virtual ones. */
    public static void readAny(Collection<Thread> threads, BiConsumer<Thread, ThreadSample> each) {
        Map<Long, Thread> unread = new HashMap<>();
        threads.forEach(thread -> unread.put(thread.getId(), thread));
        read(
                threads.stream().mapToLong(Thread::getId).toArray(),
                DEEPEST,
                sample -> each.accept(requireNonNull(unread.remove(sample.id())), sample));
        unread.values().forEach(virtual -> each.accept(virtual, new ThreadSample(virtual)));
    }

    /** One thread, if it is alive. */
    public static Optional<ThreadSample> read(long id) {
        return Optional.ofNullable(ManagementFactory.getThreadMXBean().getThreadInfo(id, DEEPEST))
                .map(ThreadSample::new);
    }

    /**
     * Reads for as long as {@code goOn} wants more, and tells whether it did to the end. It never asks for the {@code
     * java.util.concurrent} locks that a thread holds, for which the JVM would walk the whole heap.
     */
    public static boolean readWhile(long[] ids, int depth, boolean withMonitors, Predicate<ThreadSample> goOn) {
        ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
        int perPause = Math.max(
                1, Math.min(MOST_THREADS_PER_PAUSE, Budget.ANSWER.count(BYTES_PER_FRAME) / Math.max(1, depth)));
        for (int from = 0; from < ids.length; from += perPause) {
            long[] some = Arrays.copyOfRange(ids, from, Math.min(ids.length, from + perPause));
            for (ThreadInfo thread :
                    withMonitors ? jvm.getThreadInfo(some, true, false, depth) : jvm.getThreadInfo(some, depth)) {
                if (thread != null && !goOn.test(new ThreadSample(thread))) {
                    return false;
                }
            }
        }
        return true;
    }
}
