package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.threads.Deadlock;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The rules for deadlocks, and for a thread that keeps computing. */
final class ThreadFindings {
    private static final int MOST_DEADLOCKS = 5;
    private static final int MOST_COMPUTING = 8;
    private static final Duration TOO_LONG = Duration.ofSeconds(15);

    private ThreadFindings() {}

    static List<HealthFinding> deadlocks(HealthFacts facts) {
        return facts.deadlocks().stream()
                .limit(MOST_DEADLOCKS)
                .map(ThreadFindings::ofDeadlock)
                .toList();
    }

    static List<HealthFinding> computing(HealthFacts facts) {
        return facts.computingThreads().stream()
                .filter(thread -> thread.busyFor().compareTo(TOO_LONG) >= 0)
                .sorted(Comparator.comparing(HealthFacts.ComputingThread::busyFor)
                        .reversed())
                .limit(MOST_COMPUTING)
                .map(thread -> new HealthFinding(
                        "busy-thread",
                        thread.name(),
                        false,
                        "A thread keeps computing",
                        "The thread " + thread.name() + " has been busy for " + Durations.format(thread.busyFor())
                                + ". It uses " + thread.percent() + "% of a core, in "
                                + thread.place().frame() + "."))
                .toList();
    }

    private static HealthFinding ofDeadlock(Deadlock deadlock) {
        String waits = deadlock.cycle().stream()
                .map(wait -> wait.thread() + " waits for " + wait.owner() + " "
                        + wait.place().where())
                .collect(Collectors.joining("; "));
        return new HealthFinding(
                "deadlock",
                deadlock.cycle().get(0).lock(),
                true,
                "Deadlock",
                deadlock.cycle().size() + " threads wait for each other's locks: " + waits + ".");
    }
}
