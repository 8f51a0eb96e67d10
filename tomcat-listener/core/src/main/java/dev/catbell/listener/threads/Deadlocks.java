package dev.catbell.listener.threads;

import dev.catbell.api.threads.Deadlock;
import dev.catbell.api.threads.LockWait;
import dev.catbell.listener.profile.ApplicationClasses;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds the threads that wait for each other, on monitors or on {@code java.util.concurrent} locks. */
public final class Deadlocks {

    private Deadlocks() {}

    /** The JVM's own answer also lists threads that only wait for a cycle, and cycles that a time limit will end. */
    public static List<Deadlock> find(ApplicationClasses classes) {
        long[] suspects = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
        if (suspects == null) {
            return List.of();
        }
        Map<Long, ThreadSample> threads = new TreeMap<>(ThreadSample.take(suspects));
        List<Deadlock> deadlocks = new ArrayList<>();
        Set<Long> visited = new HashSet<>();
        for (ThreadSample first : threads.values()) {
            List<ThreadSample> chain = new ArrayList<>();
            ThreadSample next = first;
            while (next != null && next.waitsForGood() && visited.add(next.id())) {
                chain.add(next);
                next = threads.get(next.lockOwner());
            }
            int entry = chain.indexOf(next);
            if (entry >= 0) {
                deadlocks.add(describe(new ArrayList<>(chain.subList(entry, chain.size())), classes));
            }
        }
        return deadlocks;
    }

    private static Deadlock describe(List<ThreadSample> cycle, ApplicationClasses classes) {
        // It begins with the same thread each time, so that it is known again.
        Collections.rotate(cycle, -cycle.indexOf(Collections.min(cycle, Comparator.comparingLong(ThreadSample::id))));
        List<LockWait> waits = new ArrayList<>();
        for (int index = 0; index < cycle.size(); index++) {
            ThreadSample thread = cycle.get(index);
            ThreadSample owner = cycle.get((index + 1) % cycle.size());
            waits.add(new LockWait(thread.name(), thread.place(classes), thread.lock(), owner.name()));
        }
        return new Deadlock(waits);
    }
}
