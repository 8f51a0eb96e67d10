package dev.catbell.listener.sql;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.sql.SqlStep;
import dev.catbell.api.sql.SqlTrace;
import dev.catbell.api.sql.SqlUse;
import dev.catbell.listener.requests.StatementLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The SQL of one request. Its own thread writes it, so its lock is never waited for there, except for a reader's copy. */
final class RequestStatements implements StatementLog {
    private static final int MOST_DISTINCT = 100;

    final SqlRecording recording;
    private final long began;
    private final int mostSteps;
    private final List<Step> steps = new ArrayList<>();
    private final List<Use> uses = new ArrayList<>();
    private long statements;
    private long nanos;
    private boolean stepsFull;
    private volatile @Nullable StatementTally running;

    /** One statement within the request. */
    static final class Use {
        final StatementTally statement;
        long count;
        /** Those that were not part of a batch. */
        long singles;

        long nanos;
        String caller = "";

        Use(StatementTally statement) {
            this.statement = statement;
        }
    }

    private static final class Step {
        final StatementTally statement;
        final long afterNanos;
        int count;
        int errors;
        long nanos;

        Step(StatementTally statement, long afterNanos) {
            this.statement = statement;
            this.afterNanos = afterNanos;
        }
    }

    RequestStatements(SqlRecording recording, long began, int mostSteps) {
        this.recording = recording;
        this.began = began;
        this.mostSteps = mostSteps;
    }

    void setRunning(@Nullable StatementTally statement) {
        running = statement;
    }

    /** Gives the statement's use if it has just become a repeated one, so that its caller can be noted. */
    synchronized @Nullable Use add(
            StatementTally statement, int count, boolean inBatch, boolean failed, long at, long took) {
        statements += count;
        nanos += took;
        Step step = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        if (step == null || !step.statement.equals(statement) || stepsFull) {
            stepsFull = steps.size() == mostSteps;
            step = new Step(statement, at - began);
            if (!stepsFull) {
                steps.add(step);
            }
        }
        step.count += count;
        step.errors += failed ? 1 : 0;
        step.nanos += took;
        Use use = useOf(statement);
        if (use == null) {
            return null;
        }
        use.count += count;
        use.nanos += took;
        return !inBatch && ++use.singles == SqlUse.REPEATED ? use : null;
    }

    synchronized long statements() {
        return statements;
    }

    synchronized long nanos() {
        return nanos;
    }

    /** Only once the request has ended. */
    synchronized List<Use> uses() {
        return uses;
    }

    @Override
    public synchronized SqlTrace describe(ServedRequest request) {
        Map<StatementTally, String> texts = new HashMap<>();
        return withSteps(
                request,
                steps.stream()
                        .map(step -> new SqlStep(
                                texts.computeIfAbsent(step.statement, StatementTally::brief),
                                step.count,
                                step.errors,
                                step.afterNanos,
                                step.nanos))
                        .toList());
    }

    synchronized SqlTrace withSteps(ServedRequest request, List<SqlStep> shown) {
        StatementTally now = running;
        return new SqlTrace(request, statements, nanos, shown, now == null ? "" : now.brief());
    }

    private @Nullable Use useOf(StatementTally statement) {
        for (Use use : uses) {
            if (use.statement.equals(statement)) {
                return use;
            }
        }
        if (uses.size() == MOST_DISTINCT) {
            return null;
        }
        uses.add(new Use(statement));
        return uses.get(uses.size() - 1);
    }
}
