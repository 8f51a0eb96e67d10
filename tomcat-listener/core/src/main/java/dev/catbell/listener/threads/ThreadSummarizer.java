package dev.catbell.listener.threads;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.threads.BusyThread;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.LockHolder;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.Deadlocks;
import dev.catbell.listener.stacks.ProcessorTimes;
import dev.catbell.listener.stacks.Stacks;
import dev.catbell.listener.stacks.ThreadSample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Turns one look at all threads into a {@link ThreadSummary}. It keeps no thread's stack. */
final class ThreadSummarizer {
    private static final int MOST_LISTED = 20;
    private static final int MOST_BUSY = 10;

    /** A thread that merely woke up for a moment during the measurement is not busy. */
    private static final int LEAST_PERCENT_IF_IDLE = 10;

    private final ApplicationClasses classes;
    private final ProcessorTimes earlier;
    private final ProcessorTimes later;
    private final Map<Long, Integer> percent;

    private final EqualStacks stacks;
    private final Map<HeldLock, Waiters> waitersByLock = new HashMap<>();
    private final List<BusyThread> busy = new ArrayList<>();
    private int threads;
    private int behindReaders;

    private record HeldLock(long owner, String lock) {}

    private static final class Waiters {
        final List<String> names = new ArrayList<>(1);
        final Map<CodePlace, Integer> byPlace = new HashMap<>(2);
        int count;
    }

    private ThreadSummarizer(ApplicationClasses classes, ProcessorTimes earlier, ProcessorTimes later) {
        this.classes = classes;
        this.earlier = earlier;
        this.later = later;
        percent = later.percentSince(earlier);
        // The other half is for the stacks while they are read.
        stacks = new EqualStacks(classes, Budget.ANSWER.bytes() / 2);
    }

    /** Reads the stacks of all threads but the calling one. */
    static ThreadSummary summarize(
            ApplicationClasses classes, ProcessorTimes earlier, ProcessorTimes later, List<BlindSpot> knownBlindSpots) {
        ThreadSummarizer summarizer = new ThreadSummarizer(classes, earlier, later);
        Stacks.read(Stacks.otherThreads(), Stacks.DEEPEST, summarizer::add);
        return summarizer.summary(knownBlindSpots);
    }

    private void add(ThreadSample thread) {
        threads++;
        boolean idle = stacks.add(thread);
        behindReaders += thread.waitsForUnnamedHolder() ? 1 : 0;
        if (thread.isBlocked() && !idle) {
            Waiters waiters = waitersByLock.computeIfAbsent(
                    new HeldLock(thread.lockOwner(), thread.lock()), first -> new Waiters());
            if (waiters.count++ < MOST_LISTED) {
                waiters.names.add(thread.name());
            }
            waiters.byPlace.merge(thread.place(classes), 1, Integer::sum);
        }
        int share = percent.getOrDefault(thread.id(), 0);
        if (share >= (idle ? LEAST_PERCENT_IF_IDLE : 1)) {
            busy.add(new BusyThread(thread.name(), share, thread.place(classes)));
        }
    }

    private ThreadSummary summary(List<BlindSpot> knownBlindSpots) {
        List<BlindSpot> blindSpots = new ArrayList<>(knownBlindSpots);
        stacks.leftOut().ifPresent(blindSpots::add);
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
                threads,
                stacks.idleThreads(),
                Deadlocks.find(classes),
                blockers(),
                busy.stream()
                        .sorted(Comparator.comparingInt(BusyThread::percent).reversed())
                        .limit(MOST_BUSY)
                        .toList(),
                TimeUnit.NANOSECONDS.toMillis(later.takenAt() - earlier.takenAt()),
                stacks.commonest(),
                blindSpots);
    }

    /** A holder's stack is read again, since which threads hold a lock is known only once all have been seen. */
    private List<LockHolder> blockers() {
        List<Map.Entry<HeldLock, Waiters>> mostWaitersFirst = new ArrayList<>(waitersByLock.entrySet());
        mostWaitersFirst.sort(Comparator.comparingInt(lock -> -lock.getValue().count));
        List<LockHolder> holders = new ArrayList<>();
        for (Map.Entry<HeldLock, Waiters> lock : mostWaitersFirst) {
            if (holders.size() < MOST_LISTED) {
                Stacks.read(lock.getKey().owner())
                        .ifPresent(holder ->
                                holders.add(describe(holder, lock.getKey().lock(), lock.getValue())));
            }
        }
        return holders;
    }

    private LockHolder describe(ThreadSample holder, String lock, Waiters waiters) {
        Map.Entry<CodePlace, Integer> commonest =
                Collections.max(waiters.byPlace.entrySet(), Map.Entry.comparingByValue());
        return new LockHolder(
                holder.name(),
                holder.place(classes),
                lock,
                waiters.count,
                waiters.names,
                commonest.getKey(),
                commonest.getValue());
    }
}
