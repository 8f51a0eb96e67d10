package dev.catbell.listener.sql;

import dev.catbell.api.sql.SqlRoute;
import dev.catbell.api.sql.SqlUse;
import dev.catbell.listener.host.Allowance;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** The SQL of one route, or of one family of threads. */
final class RouteTally {
    static final int OWN_BYTES = 400;

    private static final int BYTES_PER_USE = 160;

    private final String name;
    private final Allowance room;
    private final LongAdder requests = new LongAdder();
    private final LongAdder requestNanos = new LongAdder();
    private final LongAdder statements = new LongAdder();
    private final LongAdder nanos = new LongAdder();
    private final Map<StatementTally, Use> uses = new ConcurrentHashMap<>();

    private static final class Use {
        final AtomicLong count = new AtomicLong();
        final AtomicLong nanos = new AtomicLong();
        long repeatingRequests;
        long repeats;
        long repeatNanos;
        long requestNanos;
        String caller = "";

        synchronized void repeated(RequestStatements.Use inRequest, long tookNanos) {
            repeatingRequests++;
            repeats += inRequest.singles;
            repeatNanos += inRequest.nanos;
            requestNanos += tookNanos;
            caller = inRequest.caller.isEmpty() ? caller : inRequest.caller;
        }

        synchronized SqlUse describe(StatementTally statement) {
            return new SqlUse(
                    statement.id(),
                    count.get(),
                    nanos.get(),
                    repeatingRequests,
                    repeats,
                    repeatNanos,
                    requestNanos,
                    caller);
        }
    }

    RouteTally(String name, Allowance room) {
        this.name = name;
        this.room = room;
    }

    /** Takes a request that has ended, and tells whether there was room for all of it. {@code sql} is null if it ran none. */
    boolean addRequest(long tookNanos, @Nullable RequestStatements sql) {
        requests.increment();
        requestNanos.add(tookNanos);
        if (sql == null) {
            return true;
        }
        statements.add(sql.statements());
        nanos.add(sql.nanos());
        boolean whole = true;
        for (RequestStatements.Use inRequest : sql.uses()) {
            Use use = addUse(inRequest.statement, inRequest.count, inRequest.nanos);
            whole &= use != null;
            if (use != null && inRequest.singles >= SqlUse.REPEATED) {
                use.repeated(inRequest, tookNanos);
            }
        }
        return whole;
    }

    /** Takes a statement outside a request, and tells whether there was room for it. */
    boolean addStatement(StatementTally statement, long count, long took) {
        statements.add(count);
        nanos.add(took);
        return addUse(statement, count, took) != null;
    }

    /** Null for a route that has run no statement. */
    @Nullable
    SqlRoute describe() {
        return statements.sum() == 0
                ? null
                : new SqlRoute(
                        name,
                        requests.sum(),
                        requestNanos.sum(),
                        statements.sum(),
                        nanos.sum(),
                        uses.entrySet().stream()
                                .map(use -> use.getValue().describe(use.getKey()))
                                .toList());
    }

    /** Lets go of the statements that were merged into the others, and gives their room back. */
    void forgetMerged() {
        for (StatementTally statement : List.copyOf(uses.keySet())) {
            if (!statement.current().equals(statement) && uses.remove(statement) != null) {
                room.giveBack(BYTES_PER_USE);
            }
        }
    }

    private @Nullable Use addUse(StatementTally statement, long count, long took) {
        Use use = uses.get(statement);
        if (use == null && room.take(BYTES_PER_USE)) {
            use = uses.computeIfAbsent(statement, first -> new Use());
        }
        if (use != null) {
            use.count.addAndGet(count);
            use.nanos.addAndGet(took);
        }
        return use;
    }
}
