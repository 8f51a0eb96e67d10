package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.PoolUse;
import dev.catbell.common.threads.ConnectionHolders;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Adds to the finding of an exhausted pool who holds its connections. That takes all stacks, so they are read seldom. */
final class HolderWatch {
    private static final long SHORTEST_REUSE_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** However many threads there are, reading them takes at most this share of the time. */
    private static final int REUSE_FACTOR = 200;

    private final Supplier<List<ConnectionHolders.Threads>> threads;
    private Map<String, String> sentencesBySubject = Map.of();
    private long reusedUntil;

    HolderWatch(Supplier<List<ConnectionHolders.Threads>> threads) {
        this.threads = threads;
    }

    List<HealthFinding> explain(long now, List<HealthFinding> findings, List<PoolUse> pools) {
        List<PoolUse> exhausted = pools.stream()
                .filter(pool -> pool.full()
                        && findings.stream().anyMatch(finding -> subjectOf(pool).equals(poolOf(finding))))
                .toList();
        if (exhausted.isEmpty()) {
            sentencesBySubject = Map.of();
            return findings;
        }
        if (!exhausted.stream().map(HolderWatch::subjectOf).allMatch(sentencesBySubject::containsKey)
                || now - reusedUntil >= 0) {
            look(now, exhausted, (int)
                    pools.stream().filter(pool -> pool.busy() > 0).count());
        }
        return findings.stream().map(this::withHolders).toList();
    }

    private void look(long now, List<PoolUse> exhausted, int poolsInUse) {
        long began = System.nanoTime();
        List<ConnectionHolders.Threads> working = threads.get();
        reusedUntil = now + Math.max(SHORTEST_REUSE_NANOS, (System.nanoTime() - began) * REUSE_FACTOR);
        sentencesBySubject = exhausted.stream()
                .collect(Collectors.toMap(
                        HolderWatch::subjectOf,
                        pool -> ConnectionHolders.among(working, pool.busy()).describe(pool.busy(), poolsInUse),
                        (first, namesake) -> first));
    }

    private HealthFinding withHolders(HealthFinding finding) {
        String holders = sentencesBySubject.get(poolOf(finding));
        return holders == null
                ? finding
                : new HealthFinding(
                        finding.kind(),
                        finding.subject(),
                        finding.alarm(),
                        finding.title(),
                        finding.evidence() + " " + holders);
    }

    private static String poolOf(HealthFinding finding) {
        return finding.kind().equals("database-pool") ? finding.subject() : "";
    }

    private static String subjectOf(PoolUse pool) {
        return pool.scope() + " " + pool.name();
    }
}
