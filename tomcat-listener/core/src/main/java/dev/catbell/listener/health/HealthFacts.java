package dev.catbell.listener.health;

import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.PoolUse;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.Deadlock;
import dev.catbell.listener.host.GraveErrors;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What has been recorded of a node at one moment, with how long each state has lasted. The rules read nothing else.
 *
 * @param requests those that hold a thread, oldest first, and then whatever else holds the threads of a pool that is stuck
 * @param longWaits by kind of pool, how long there has always been a request that has waited a second for a connection
 */
record HealthFacts(
        List<RequestThreads> requestThreads,
        List<Database> databases,
        List<ObservedRequest> requests,
        Map<PoolFamily, Duration> longWaits,
        List<Deadlock> deadlocks,
        List<ComputingThread> computingThreads,
        Memory memory,
        ServerState server) {

    /**
     * A pool of request threads.
     *
     * @param threadPrefix how its threads' names begin
     * @param sluggishFor how long it has been full with few of its tasks ending, whatever they are
     */
    record RequestThreads(PoolUse use, String threadPrefix, Duration fullFor, Duration sluggishFor) {}

    /**
     * A pool of database connections.
     *
     * @param stillFor how long it has been full without a connection coming back; empty if the pool does not tell
     * @param roomFor how long it has not been full
     */
    record Database(PoolUse use, Duration fullFor, Optional<Duration> stillFor, Duration roomFor) {}

    /** A thread that serves no request, and has computed in one of the application's classes for this long. */
    record ComputingThread(String name, CodePlace place, int percent, Duration busyFor) {}

    /**
     * What is known of the memory.
     *
     * @param points the figures of the last minutes, oldest first
     */
    record Memory(List<HealthPoint> points, Optional<FullHeap> fullHeap, Optional<GraveErrors.Seen> outOfMemory) {}

    /** How a collector gets at old garbage. */
    enum Collector {
        STOPS_THE_WORLD,
        G1,
        CONCURRENT
    }

    /**
     * A heap that each collection seen for some time has left nearly full.
     *
     * @param wholeCollections those of them that took in the whole heap
     */
    record FullHeap(
            long used,
            long max,
            Duration fullFor,
            Duration sinceCollection,
            int collections,
            int wholeCollections,
            Collector collector) {}

    /**
     * The state of the server's parts.
     *
     * @param failures a sentence for each webapp or connector that failed to start
     * @param connectionFailure the last failure of a database connection
     */
    record ServerState(
            List<String> failures,
            List<String> overwrittenJars,
            List<ClosedConnector> closedConnectors,
            Optional<GraveErrors.Seen> connectionFailure) {}

    record ClosedConnector(int port, ConnectorWatch.Stoppage why, Duration lasted) {}

    Duration longWaitsFor(String poolKind) {
        return longWaits.entrySet().stream()
                .filter(waits -> waits.getKey().title().equals(poolKind))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Duration.ZERO);
    }
}
