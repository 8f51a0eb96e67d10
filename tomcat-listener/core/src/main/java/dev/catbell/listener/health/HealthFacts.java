package dev.catbell.listener.health;

import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.PoolUse;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.Deadlock;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What has been recorded of a node at one moment, with how long each state has lasted. The rules read nothing else.
 *
 * @param requests those that hold a thread, oldest first
 * @param longWaits by kind of pool, how long there has always been a request that has waited a second for a connection
 * @param points the figures of the last minutes, oldest first
 */
record HealthFacts(
        List<RequestThreads> requestThreads,
        List<Database> databases,
        List<ObservedRequest> requests,
        Map<PoolFamily, Duration> longWaits,
        List<Deadlock> deadlocks,
        List<ComputingThread> computingThreads,
        List<HealthPoint> points) {

    /**
     * A pool of request threads.
     *
     * @param threadPrefix how its threads' names begin
     * @param queuedFor how long it has been full with connections waiting
     */
    record RequestThreads(PoolUse use, String threadPrefix, Duration fullFor, Duration queuedFor) {}

    /**
     * A pool of database connections.
     *
     * @param stillFor how long it has been full without a connection coming back; empty if the pool does not tell
     * @param roomFor how long it has not been full
     */
    record Database(PoolUse use, Duration fullFor, Optional<Duration> stillFor, Duration roomFor) {}

    /** A thread that serves no request, and has computed in one of the application's classes for this long. */
    record ComputingThread(String name, CodePlace place, int percent, Duration busyFor) {}

    Duration longWaitsFor(String poolKind) {
        return longWaits.entrySet().stream()
                .filter(waits -> waits.getKey().title().equals(poolKind))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Duration.ZERO);
    }
}
