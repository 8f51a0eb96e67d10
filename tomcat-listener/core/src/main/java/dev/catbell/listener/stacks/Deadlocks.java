package dev.catbell.listener.stacks;

import dev.catbell.api.threads.Deadlock;
import dev.catbell.api.threads.LockWait;
import dev.catbell.listener.host.ShownText;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The one rule for deadlocks: threads that wait for each other's locks in a cycle, each without a time limit. The JVM's
 * own answer also lists threads that only wait for a cycle, and cycles that a time limit will end.
 */
public final class Deadlocks {
    private static final int MOST_DESCRIBED = 20;

    /** Whether a thread waits for a lock shows in its innermost frames. */
    private static final int DEPTH = 8;

    private Deadlocks() {}

    /** The ids of each cycle's threads. One begins with the same thread each time, so that it is known again. */
    public static List<List<Long>> cycles() {
        long[] suspects = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
        if (suspects == null) {
            return List.of();
        }
        Map<Long, Long> awaitedOwners = new TreeMap<>();
        Stacks.read(suspects, DEPTH, thread -> {
            if (thread.waitsForGood()) {
                awaitedOwners.put(thread.id(), thread.lockOwner());
            }
        });
        List<List<Long>> cycles = new ArrayList<>();
        Set<Long> visited = new HashSet<>();
        for (Long first : awaitedOwners.keySet()) {
            List<Long> chain = new ArrayList<>();
            Long next = first;
            while (awaitedOwners.containsKey(next) && visited.add(next)) {
                chain.add(next);
                next = awaitedOwners.get(next);
            }
            if (chain.contains(next)) {
                List<Long> cycle = new ArrayList<>(chain.subList(chain.indexOf(next), chain.size()));
                Collections.rotate(cycle, -cycle.indexOf(Collections.min(cycle)));
                cycles.add(cycle);
            }
        }
        return cycles;
    }

    /** The first twenty deadlocks, with the place at which each thread waits. */
    public static List<Deadlock> find(ApplicationClasses classes) {
        return cycles().stream()
                .limit(MOST_DESCRIBED)
                .map(cycle -> describe(cycle, classes))
                .filter(deadlock -> !deadlock.cycle().isEmpty())
                .toList();
    }

    private static Deadlock describe(List<Long> cycle, ApplicationClasses classes) {
        List<LockWait> waits = new ArrayList<>();
        Stacks.read(cycle.stream().mapToLong(Long::longValue).toArray(), Stacks.DEEPEST, thread -> {
            String owner = thread.info().map(ThreadInfo::getLockOwnerName).orElse("");
            waits.add(new LockWait(thread.name(), thread.place(classes), thread.lock(), ShownText.threadName(owner)));
        });
        return new Deadlock(waits);
    }
}
