package dev.catbell.listener.threads;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.threads.BusyThread;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.api.threads.LockHolder;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.profile.ApplicationClasses;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns one look at all threads into a {@link ThreadSummary}. */
final class ThreadSummarizer {

    private static final int MOST_STACKS = 200;
    private static final int MOST_FRAMES = 150;
    private static final int MOST_IDLE_FRAMES = 15;
    private static final int MOST_NAMES = 500;
    private static final int MOST_LISTED = 20;
    private static final int MOST_BUSY = 10;

    /** A thread that merely woke up for a moment during the measurement is not busy. */
    private static final int LEAST_PERCENT_IF_IDLE = 10;

    private final ApplicationClasses classes;
    private final Map<Long, ThreadSample> threads;

    /** Stacks share most of their frames, and JMX sends one and the same string only once. */
    private final Map<StackTraceElement, String> frameTexts = new HashMap<>();

    /** Reads the stacks of all threads but the calling one. */
    ThreadSummarizer(ApplicationClasses classes) {
        this.classes = classes;
        threads = ThreadSample.take(ManagementFactory.getThreadMXBean().getAllThreadIds());
        threads.remove(Thread.currentThread().getId());
    }

    ThreadSummary summarize(ProcessorTimes earlier, ProcessorTimes later, List<BlindSpot> knownBlindSpots) {
        List<List<ThreadSample>> equal = new ArrayList<>(threads.values().stream()
                .collect(Collectors.groupingBy(thread -> List.of(thread.activity(), List.of(thread.stack()))))
                .values());
        Map<Boolean, List<List<ThreadSample>>> byIdleness = equal.stream()
                .sorted(Comparator.comparingInt((List<ThreadSample> same) -> -same.size())
                        .thenComparingLong(same -> same.get(0).id()))
                .collect(Collectors.partitioningBy(same -> same.get(0).isIdle(classes)));
        List<List<ThreadSample>> idle = requireNonNull(byIdleness.get(true));
        List<FoldedStack> stacks = Stream.concat(
                        requireNonNull(byIdleness.get(false)).stream().map(same -> fold(same, false)),
                        idle.stream().map(same -> fold(same, true)))
                .limit(MOST_STACKS)
                .toList();

        List<BlindSpot> blindSpots = new ArrayList<>(knownBlindSpots);
        if (equal.size() > MOST_STACKS) {
            blindSpots.add(new BlindSpot(
                    Scopes.TOMCAT,
                    (equal.size() - MOST_STACKS) + " of the rarer stacks are left out. The thread dump has them all."));
        }
        long behindReaders = threads.values().stream()
                .filter(ThreadSample::waitsForUnnamedHolder)
                .count();
        if (behindReaders > 0) {
            blindSpots.add(new BlindSpot(
                    Scopes.TOMCAT,
                    "the JVM does not name who holds the read-write lock for which " + behindReaders
                            + (behindReaders == 1 ? " thread waits" : " threads wait")
                            + ", and finds no deadlock through it."));
        }
        if (later.nanosByThread().isEmpty()) {
            blindSpots.add(new BlindSpot(Scopes.TOMCAT, "the JVM does not measure its threads' processor time."));
        }
        return new ThreadSummary(
                System.currentTimeMillis(),
                threads.size(),
                idle.stream().mapToInt(List::size).sum(),
                Deadlocks.find(classes),
                blockers(),
                busiest(later.percentSince(earlier)),
                TimeUnit.NANOSECONDS.toMillis(later.takenAt() - earlier.takenAt()),
                stacks,
                blindSpots);
    }

    private FoldedStack fold(List<ThreadSample> same, boolean idle) {
        StackTraceElement[] stack = same.get(0).stack();
        int shown = Math.min(stack.length, idle ? MOST_IDLE_FRAMES : MOST_FRAMES);
        List<String> frames = new ArrayList<>(Stream.of(stack)
                .limit(shown)
                .map(frame -> frameTexts.computeIfAbsent(frame, ThreadSample::text))
                .toList());
        if (shown < stack.length) {
            frames.add("… " + (stack.length - shown) + " more");
        }
        return new FoldedStack(same.size(), names(same, MOST_NAMES), same.get(0).place(classes), idle, frames);
    }

    private List<LockHolder> blockers() {
        return threads.values().stream()
                .filter(thread -> thread.isBlocked() && threads.containsKey(thread.lockOwner()))
                .filter(thread -> !thread.isIdle(classes))
                .collect(Collectors.groupingBy(thread -> List.of(thread.lockOwner(), thread.lock())))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(waiters -> -waiters.size()))
                .limit(MOST_LISTED)
                .map(this::holderOf)
                .toList();
    }

    private LockHolder holderOf(List<ThreadSample> waiters) {
        ThreadSample holder = requireNonNull(threads.get(waiters.get(0).lockOwner()));
        Map<CodePlace, Long> places =
                waiters.stream().collect(Collectors.groupingBy(waiter -> waiter.place(classes), Collectors.counting()));
        Map.Entry<CodePlace, Long> commonest = Collections.max(places.entrySet(), Map.Entry.comparingByValue());
        return new LockHolder(
                holder.name(),
                holder.place(classes),
                waiters.get(0).lock(),
                waiters.size(),
                names(waiters, MOST_LISTED),
                commonest.getKey(),
                commonest.getValue().intValue());
    }

    private List<BusyThread> busiest(Map<Long, Integer> percent) {
        return threads.values().stream()
                .filter(thread -> percent.containsKey(thread.id()))
                .filter(thread ->
                        percent.getOrDefault(thread.id(), 0) >= LEAST_PERCENT_IF_IDLE || !thread.isIdle(classes))
                .map(thread ->
                        new BusyThread(thread.name(), percent.getOrDefault(thread.id(), 0), thread.place(classes)))
                .sorted(Comparator.comparingInt(BusyThread::percent).reversed())
                .limit(MOST_BUSY)
                .toList();
    }

    private static List<String> names(List<ThreadSample> some, int most) {
        return some.stream().limit(most).map(ThreadSample::name).toList();
    }
}
