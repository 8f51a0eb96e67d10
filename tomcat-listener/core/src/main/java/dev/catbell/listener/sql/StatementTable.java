package dev.catbell.listener.sql;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.sql.SqlStatement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The tallies of one recording, within a number of bytes. What finds no room is counted together. */
final class StatementTable {
    private static final long DIGEST_PRIME = 0x100000001b3L;

    /** For a statement that was prepared before the recording. */
    final StatementTally unknown =
            new StatementTally(1, "(prepared before the recording; its text cannot be had without its values)");

    final StatementTally others = new StatementTally(0, "(other statements, for which there was no room)");
    private final Map<Long, StatementTally> byDigest = new ConcurrentHashMap<>();
    private final long mostBytes;
    private final AtomicLong bytes = new AtomicLong();
    private volatile boolean crowded;

    StatementTable(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    StatementTally tallyOf(String sql, Dialect dialect) {
        String shape = SqlShape.of(sql, dialect);
        long digest = shape.length();
        for (int index = 0; index < shape.length(); index++) {
            digest = (digest ^ shape.charAt(index)) * DIGEST_PRIME;
        }
        StatementTally known = byDigest.get(digest);
        if (known != null) {
            return known;
        }
        if (bytes.get() + StatementTally.bytesFor(shape) > mostBytes) {
            crowded = true;
            return others;
        }
        StatementTally fresh = new StatementTally(digest, shape);
        known = byDigest.putIfAbsent(digest, fresh);
        if (known == null) {
            bytes.addAndGet(fresh.bytes());
        }
        return requireNonNullElse(known, fresh);
    }

    /** Once it is full, merges the half that has taken the least time, so that a later statement which matters is still named. */
    void makeRoom() {
        if (crowded) {
            crowded = false;
            List<Map.Entry<StatementTally, Long>> byTime = byDigest.values().stream()
                    .map(tally -> Map.entry(tally, tally.nanos()))
                    .sorted(Map.Entry.comparingByValue())
                    .toList();
            for (Map.Entry<StatementTally, Long> entry : byTime.subList(0, byTime.size() / 2)) {
                byDigest.remove(entry.getKey().digest);
                bytes.addAndGet(-entry.getKey().bytes());
                entry.getKey().mergeInto(others);
            }
        }
    }

    /** Whether a statement's own figures may lack some of its executions. */
    boolean hasOverflowed() {
        return others.count() > 0;
    }

    List<SqlStatement> describe() {
        return Stream.concat(byDigest.values().stream(), Stream.of(unknown, others))
                .filter(tally -> tally.count() > 0)
                .map(StatementTally::describe)
                .toList();
    }
}
