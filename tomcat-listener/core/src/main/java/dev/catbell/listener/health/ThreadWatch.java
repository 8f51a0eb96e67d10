package dev.catbell.listener.health;

import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.Deadlock;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.Deadlocks;
import dev.catbell.listener.stacks.LiveThreads;
import dev.catbell.listener.stacks.ProcessorMeter;
import dev.catbell.listener.stacks.ProcessorTimes;
import dev.catbell.listener.stacks.Stacks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Looks for deadlocks, and for threads that compute on and on in one of the application's classes. */
final class ThreadWatch {
    private static final int BUSY_PERCENT = 50;
    private static final int MOST_HOLDERS = 400;

    private final Scopes scopes;
    private final ProcessorMeter meter;
    private final Streaks<List<Object>> streaks = new Streaks<>();
    private ProcessorTimes last;

    /** {@code holders} is what the threads of stuck pools are doing. */
    record Seen(List<Deadlock> deadlocks, List<HealthFacts.ComputingThread> computing, List<ObservedRequest> holders) {
        static final Seen NOTHING = new Seen(List.of(), List.of(), List.of());
    }

    ThreadWatch(Scopes scopes, ProcessorMeter meter) {
        this.scopes = scopes;
        this.meter = meter;
        last = meter.read();
    }

    /** {@code stuckPools} is how the names of the threads begin that no known request explains. */
    Seen look(List<String> stuckPools) {
        ApplicationClasses classes = ApplicationClasses.of(scopes);
        ProcessorTimes now = meter.read();
        Map<Long, Integer> percent = now.percentSince(last);
        last = now;
        streaks.nextRound(now.takenAt());
        // There are at most two of these for each core.
        long[] busy = percent.entrySet().stream()
                .filter(thread -> thread.getValue() >= BUSY_PERCENT)
                .mapToLong(Map.Entry::getKey)
                .toArray();
        List<HealthFacts.ComputingThread> computing = new ArrayList<>();
        Stacks.read(busy, Stacks.DEEPEST, thread -> {
            CodePlace place = thread.place(classes);
            // A request thread is rightly busy with one request after another. One that lasts has its own finding.
            if (place.own() && !thread.servesRequest()) {
                String type = place.frame().replaceFirst("\\.[^.]*\\(.*", "");
                computing.add(new HealthFacts.ComputingThread(
                        thread.name(),
                        place,
                        percent.getOrDefault(thread.id(), 0),
                        streaks.holds(List.of(thread.id(), type))));
            }
        });
        return new Seen(Deadlocks.find(classes), computing, holders(stuckPools, classes));
    }

    /** WebSocket handlers and asynchronous tasks run on request threads too. */
    private static List<ObservedRequest> holders(List<String> prefixes, ApplicationClasses classes) {
        long[] ids = (prefixes.isEmpty() ? List.<Thread>of() : LiveThreads.all())
                .stream()
                        .filter(thread -> prefixes.stream().anyMatch(thread.getName()::startsWith))
                        .limit(MOST_HOLDERS)
                        .mapToLong(Thread::getId)
                        .toArray();
        List<ObservedRequest> holders = new ArrayList<>();
        Stacks.read(
                ids,
                Stacks.DEEPEST,
                thread -> holders.add(new ObservedRequest(
                        "",
                        thread.name(),
                        Duration.ZERO,
                        Optional.of(thread.place(classes)),
                        Duration.ZERO,
                        thread.awaitedPool())));
        return holders;
    }
}
