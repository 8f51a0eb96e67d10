package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.PoolUse;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The rules for the pools of request threads and of database connections. A pool that is full but turns over quickly is only
 * well used, so each finding needs evidence that something waits for long.
 */
final class PoolFindings {

    private static final Duration LASTING = Duration.ofSeconds(2);
    static final Duration SLOW = Duration.ofSeconds(2);
    private static final Duration SLUGGISH = Duration.ofSeconds(4);
    private static final Duration STUCK = Duration.ofSeconds(30);

    /** Without anybody waiting, a batch job may simply be using all that it was given. */
    private static final Duration DRAINED_UNASKED = Duration.ofSeconds(30);

    /** For a pool that tells nothing but how full it is. */
    private static final Duration FULL_FOR_LONG = Duration.ofSeconds(15);

    private PoolFindings() {}

    /** Requests that take long are a finding only where no pool explains them. */
    static List<HealthFinding> pools(HealthFacts facts) {
        List<HealthFinding> findings = new ArrayList<>();
        facts.requestThreads()
                .forEach(pool ->
                        ofThreads(pool, facts.databases(), facts.requests()).ifPresent(findings::add));
        facts.databases().forEach(pool -> ofDatabase(pool, facts).ifPresent(findings::add));
        for (PoolFamily family : PoolFamily.values()) {
            // SAP Commerce's pool is read, but its frames are those of any data source.
            boolean explained = family == PoolFamily.OTHER
                    ? findings.stream().anyMatch(finding -> finding.kind().equals("database-pool"))
                    : !awaited(family.title(), facts.databases()).isEmpty();
            if (!explained) {
                ofUnnamedPool(family, facts).ifPresent(findings::add);
            }
        }
        DatabaseFindings.silence(facts).ifPresent(findings::add);
        if (findings.isEmpty()) {
            ofStuck(facts.requests()).ifPresent(findings::add);
        }
        return findings;
    }

    private static Optional<HealthFinding> ofThreads(
            HealthFacts.RequestThreads pool, List<HealthFacts.Database> databases, List<ObservedRequest> requests) {
        PoolUse use = pool.use();
        if (pool.fullFor().compareTo(LASTING) < 0) {
            return Optional.empty();
        }
        List<ObservedRequest> served = requests.stream()
                .filter(request -> request.thread().startsWith(pool.threadPrefix()))
                .toList();
        // An application may rename the thread for the time of a request.
        List<ObservedRequest> own = served.isEmpty() && requests.size() >= use.busy() ? requests : served;
        long slow = own.stream()
                .filter(request -> request.age().compareTo(SLOW) >= 0)
                .count();
        // Threads are also held by what is no request, and by requests that began before the listener was attached.
        if (slow * 2 < use.limit() && pool.sluggishFor().compareTo(SLUGGISH) < 0) {
            return Optional.empty();
        }
        String evidence = "All " + use.limit() + " request threads of " + use.name() + " are busy"
                + whereMostAre(own, databases).map(where -> "; " + where).orElse("") + "."
                + (use.waiting() > 0
                        ? " " + counted(use.waiting(), "more connection waits", "more connections wait")
                                + " for a thread."
                        : "");
        return Optional.of(
                new HealthFinding("request-threads", use.name(), true, "No request thread is free", evidence));
    }

    private static Optional<String> whereMostAre(List<ObservedRequest> requests, List<HealthFacts.Database> databases) {
        return ObservedRequest.commonestPlace(requests).map(most -> {
            Optional<PoolFamily> family = most.getValue().get(0).pool();
            if (family.isEmpty()) {
                return counted(most.getValue().size(), "is ", "are ")
                        + most.getKey().describe();
            }
            String kind = family.get().title();
            long waiting =
                    requests.stream().filter(request -> request.waitsFor(kind)).count();
            List<HealthFacts.Database> candidates = awaited(kind, databases);
            return counted(waiting, "waits", "wait") + " for a connection from "
                    + (candidates.size() == 1
                            ? "pool " + candidates.get(0).use().name()
                            : "a " + kind + " pool")
                    + (waiting == most.getValue().size() ? ", " : ", most often ")
                    + most.getKey().where();
        });
    }

    private static Optional<HealthFinding> ofDatabase(HealthFacts.Database pool, HealthFacts facts) {
        PoolUse use = pool.use();
        String subject = use.scope() + " " + use.name();
        // Which of two such pools a stack waits for cannot be told.
        List<ObservedRequest> waiting = awaited(use.kind(), facts.databases()).equals(List.of(pool))
                ? facts.requests().stream()
                        .filter(request -> request.waitsFor(use.kind()))
                        .toList()
                : List.of();
        boolean waitedLong = waiting.stream().anyMatch(ObservedRequest::hasWaitedLong);
        Duration full = pool.fullFor();
        Duration still = pool.stillFor().orElse(Duration.ZERO);
        boolean exhausted = (full.compareTo(LASTING) >= 0 && waitedLong)
                || (still.compareTo(LASTING) >= 0 && use.waiting() > 0)
                || (full.compareTo(FULL_FOR_LONG) >= 0 && pool.stillFor().isEmpty() && use.waiting() == -1);
        if (exhausted || (still.compareTo(DRAINED_UNASKED) >= 0 && use.limit() > 1)) {
            String evidence = "All " + use.limit() + " connections of pool " + use.name() + " (" + use.scope()
                    + (full.compareTo(FULL_FOR_LONG) >= 0 && still.isZero()
                            ? ") have been in use for " + Durations.format(full)
                            : ") are in use")
                    + (still.compareTo(LASTING) >= 0 ? ", and none has come back for " + Durations.format(still) : "")
                    + "." + waiters(Math.max(use.waiting(), waiting.size()), waiting);
            return Optional.of(new HealthFinding(
                    "database-pool", subject, exhausted, "Pool " + use.name() + " is exhausted", evidence));
        }
        if (waitedLong
                && pool.roomFor().compareTo(LASTING) >= 0
                && facts.longWaitsFor(use.kind()).compareTo(LASTING) >= 0) {
            String evidence = "Pool " + use.name() + " (" + use.scope() + ") has " + use.busy() + " of " + use.limit()
                    + " connections in use, and yet hands out none. The database may be out of reach."
                    + waiters(waiting.size(), waiting);
            return Optional.of(new HealthFinding(
                    "database-pool", subject, true, "Requests wait for a database connection", evidence));
        }
        return Optional.empty();
    }

    /** The stacks show a wait for a pool that was not found, such as one in a static field. */
    private static Optional<HealthFinding> ofUnnamedPool(PoolFamily family, HealthFacts facts) {
        List<ObservedRequest> waiting = facts.requests().stream()
                .filter(request -> request.waitsFor(family.title()))
                .toList();
        if (facts.longWaitsFor(family.title()).compareTo(LASTING) < 0) {
            return Optional.empty();
        }
        return Optional.of(new HealthFinding(
                "database-pool",
                family.title(),
                true,
                "Requests wait for a database connection",
                "A " + family.title() + " pool that Catbell cannot read hands out no connection."
                        + waiters(waiting.size(), waiting)));
    }

    private static Optional<HealthFinding> ofStuck(List<ObservedRequest> requests) {
        List<ObservedRequest> stuck = requests.stream()
                .filter(request -> request.age().compareTo(STUCK) >= 0 && !request.waitsForClient())
                .toList();
        return ObservedRequest.commonestPlace(stuck).map(most -> {
            ObservedRequest oldest = most.getValue().get(0);
            String evidence = counted(stuck.size(), "request has", "requests have") + " run for more than "
                    + Durations.format(STUCK) + "; " + counted(most.getValue().size(), "is ", "are ")
                    + most.getKey().describe() + ". The oldest there is " + oldest.title() + ", at "
                    + Durations.format(oldest.age()) + ".";
            return new HealthFinding("stuck-requests", "", false, "Requests take long", evidence);
        });
    }

    /** The pools of a kind for which a thread may be waiting. */
    private static List<HealthFacts.Database> awaited(String kind, List<HealthFacts.Database> databases) {
        return databases.stream()
                .filter(pool -> pool.use().kind().equals(kind))
                .filter(pool -> pool.use().waiting() > 0
                        || (pool.use().waiting() < 0 && pool.use().full()))
                .toList();
    }

    private static String waiters(int count, List<ObservedRequest> seen) {
        String where = ObservedRequest.commonestPlace(seen)
                .map(most -> (most.getValue().size() >= count
                                ? ", "
                                : ", " + most.getValue().size() + " of them ")
                        + most.getKey().where())
                .orElse("");
        return count <= 0 ? "" : " " + counted(count, "thread waits", "threads wait") + " for one" + where + ".";
    }

    static String counted(long count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
    }
}
