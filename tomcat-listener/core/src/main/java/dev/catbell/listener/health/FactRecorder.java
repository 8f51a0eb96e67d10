package dev.catbell.listener.health;

import dev.catbell.api.health.PoolUse;
import dev.catbell.listener.host.GraveErrors;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns each round's readings into {@link HealthFacts}, by noting since when each state has held. */
final class FactRecorder {
    private final Streaks<List<Object>> streaks = new Streaks<>();

    private Map<String, Completed> completedByPool = Map.of();

    /** What has been read of the server's parts in one round; see {@link HealthFacts.ServerState}. */
    record Parts(
            List<String> failures,
            List<String> overwrittenJars,
            List<ConnectorWatch.Closed> closed,
            Optional<GraveErrors.Seen> connectionFailure) {}

    private record Completed(long at, long tasks) {}

    /** {@code nanos} is the round's time. */
    HealthFacts record(
            long nanos,
            List<RequestThreadPools.ThreadPool> threadPools,
            List<DatabasePool> databases,
            List<ObservedRequest> requests,
            ThreadWatch.Seen threads,
            HealthFacts.Memory memory,
            Parts parts) {
        streaks.nextRound(nanos);
        Map<PoolFamily, Duration> longWaits = new EnumMap<>(PoolFamily.class);
        requests.stream()
                .filter(ObservedRequest::hasWaitedLong)
                .flatMap(request -> request.pool().stream())
                .forEach(family -> longWaits.put(family, lasted(true, "waits", family)));
        List<HealthFacts.RequestThreads> requestThreads =
                threadPools.stream().map(pool -> factsOf(pool, nanos)).toList();
        completedByPool = threadPools.stream()
                .collect(Collectors.toMap(
                        pool -> pool.use().name(),
                        pool -> new Completed(nanos, pool.completed()),
                        (first, namesake) -> first));
        Set<String> inRequests = requests.stream().map(ObservedRequest::thread).collect(Collectors.toSet());
        return new HealthFacts(
                requestThreads,
                databases.stream().map(this::factsOf).toList(),
                Stream.concat(
                                requests.stream(),
                                threads.holders().stream().filter(holder -> !inRequests.contains(holder.thread())))
                        .toList(),
                longWaits,
                threads.deadlocks(),
                threads.computing(),
                memory,
                new HealthFacts.ServerState(
                        parts.failures(),
                        parts.overwrittenJars(),
                        parts.closed().stream()
                                .map(closed -> new HealthFacts.ClosedConnector(
                                        closed.port(), closed.why(), lasted(true, closed)))
                                .toList(),
                        parts.connectionFailure()));
    }

    private HealthFacts.RequestThreads factsOf(RequestThreadPools.ThreadPool pool, long nanos) {
        PoolUse use = pool.use();
        Completed before = completedByPool.get(use.name());
        // By Little's law, a task of a full pool takes its size divided by the rate at which tasks end.
        boolean sluggish = use.full()
                && before != null
                && (pool.completed() - before.tasks()) * PoolFindings.SLOW.toNanos()
                        <= use.limit() * (nanos - before.at());
        return new HealthFacts.RequestThreads(
                use,
                pool.threadPrefix(),
                lasted(use.full(), "threads", use.name()),
                lasted(sluggish, "sluggish", use.name()));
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
