package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.Deadlock;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.profile.ApplicationClasses;
import dev.catbell.listener.threads.Deadlocks;
import dev.catbell.listener.threads.ProcessorMeter;
import dev.catbell.listener.threads.ProcessorTimes;
import dev.catbell.listener.threads.ThreadSample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Looks for deadlocks, and for a thread that computes on and on in one of the application's methods. */
final class ThreadFindings {

    private static final int BUSY_PERCENT = 50;
    private static final int MOST_LOOKED_AT = 8;
    private static final int MOST_DEADLOCKS = 5;
    private static final Duration TOO_LONG = Duration.ofSeconds(15);

    private final Scopes scopes;
    private final ProcessorMeter meter;
    private final Streaks<List<Object>> streaks = new Streaks<>();
    private ProcessorTimes last;

    ThreadFindings(Scopes scopes, ProcessorMeter meter) {
        this.scopes = scopes;
        this.meter = meter;
        last = meter.read();
    }

    List<HealthFinding> judge() {
        ApplicationClasses classes = ApplicationClasses.of(scopes);
        List<HealthFinding> findings = new ArrayList<>();
        Deadlocks.find(classes).stream()
                .limit(MOST_DEADLOCKS)
                .map(ThreadFindings::ofDeadlock)
                .forEach(findings::add);

        ProcessorTimes now = meter.read();
        Map<Long, Integer> percent = now.percentSince(last);
        last = now;
        streaks.nextRound(now.takenAt());
        long[] busy = percent.entrySet().stream()
                .filter(thread -> thread.getValue() >= BUSY_PERCENT)
                .limit(MOST_LOOKED_AT)
                .mapToLong(Map.Entry::getKey)
                .toArray();
        for (ThreadSample thread : ThreadSample.take(busy).values()) {
            CodePlace place = thread.place(classes);
            // A request thread is rightly busy with one request after another. One that lasts has its own finding.
            if (place.own() && !thread.servesRequest()) {
                String type = place.frame().replaceFirst("\\.[^.]*\\(.*", "");
                Duration lasted = streaks.holds(List.of(thread.id(), type));
                if (lasted.compareTo(TOO_LONG) >= 0) {
                    findings.add(new HealthFinding(
                            "busy-thread",
                            thread.name(),
                            false,
                            "A thread keeps computing",
                            "The thread " + thread.name() + " has been busy for " + Durations.format(lasted)
                                    + ". It uses " + percent.get(thread.id()) + "% of a core, in " + place.frame()
                                    + "."));
                }
            }
        }
        return findings;
    }

    private static HealthFinding ofDeadlock(Deadlock deadlock) {
        String waits = deadlock.cycle().stream()
                .map(wait -> wait.thread() + " waits for " + wait.owner() + " in "
                        + wait.place().frame())
                .collect(Collectors.joining("; "));
        return new HealthFinding(
                "deadlock",
                deadlock.cycle().get(0).lock(),
                true,
                "Deadlock",
                deadlock.cycle().size() + " threads wait for each other's locks: " + waits + ".");
    }
}
