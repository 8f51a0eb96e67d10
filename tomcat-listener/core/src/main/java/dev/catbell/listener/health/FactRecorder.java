package dev.catbell.listener.health;

import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.PoolUse;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns each round's readings into {@link HealthFacts}, by noting since when each state has held. */
final class FactRecorder {
    private final Streaks<List<Object>> streaks = new Streaks<>();

    /** {@code nanos} is the round's time. */
    HealthFacts record(
            long nanos,
            List<RequestThreadPools.ThreadPool> threadPools,
            List<DatabasePool> databases,
            List<ObservedRequest> requests,
            ThreadWatch.Seen threads,
            List<HealthPoint> points) {
        streaks.nextRound(nanos);
        Map<PoolFamily, Duration> longWaits = new EnumMap<>(PoolFamily.class);
        requests.stream()
                .filter(ObservedRequest::hasWaitedLong)
                .flatMap(request -> request.pool().stream())
                .forEach(family -> longWaits.put(family, lasted(true, "waits", family)));
        return new HealthFacts(
                threadPools.stream().map(this::factsOf).toList(),
                databases.stream().map(this::factsOf).toList(),
                requests,
                longWaits,
                threads.deadlocks(),
                threads.computing(),
                points);
    }

    private HealthFacts.RequestThreads factsOf(RequestThreadPools.ThreadPool pool) {
        PoolUse use = pool.use();
        return new HealthFacts.RequestThreads(
                use,
                pool.threadPrefix(),
                lasted(use.full(), "threads", use.name()),
                lasted(use.full() && use.waiting() > 0, "queued", use.name()));
    }

    private HealthFacts.Database factsOf(DatabasePool pool) {
        PoolUse use = pool.use();
        return new HealthFacts.Database(
                use,
                lasted(use.full(), "full", use.scope(), use.name()),
                pool.turnover() == -1
                        ? Optional.empty()
                        : Optional.of(lasted(use.full(), "still", use.scope(), use.name(), pool.turnover())),
                lasted(!use.full(), "room", use.scope(), use.name()));
    }

    private Duration lasted(boolean holds, Object... condition) {
        return holds ? streaks.holds(List.of(condition)) : Duration.ZERO;
    }
}
