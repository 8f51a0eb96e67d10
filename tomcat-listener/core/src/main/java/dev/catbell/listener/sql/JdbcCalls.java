package dev.catbell.listener.sql;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.logging.RequestCondition;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.requests.MarkedRequests;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestTracker;
import dev.catbell.listener.stacks.ApplicationClasses;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes the calls of rewritten classes, on the application's threads. It reads no parameter and calls no method of a driver.
 *
 * <p>An execution counts where it is innermost. One that runs another is a wrapper's, unless both are of one driver and have
 * different texts, as with a stored procedure of an embedded database.
 */
final class JdbcCalls {
    private final SqlRecording recording;
    private final RequestTracker requests;
    private final MarkedRequests marked;
    private final Fuse fuse;
    private final OpenStatements open = new OpenStatements();
    /** The innermost call under way. It is emptied after each, so that a pool's thread keeps no class of the listener's. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable Call> innermost = new ThreadLocal<>();

    /** Empty while all work is recorded. */
    private volatile Set<RequestCondition> only = Set.of();

    private volatile ApplicationClasses classes = new ApplicationClasses(name -> false);

    JdbcCalls(SqlRecording recording, RequestTracker requests, MarkedRequests marked, Fuse fuse) {
        this.recording = recording;
        this.requests = requests;
        this.marked = marked;
        this.fuse = fuse;
    }

    /** Follows the conditions and the webapps as they are now, and tidies up. */
    void refresh(Set<RequestCondition> conditions, ApplicationClasses ownClasses) {
        only = conditions;
        classes = ownClasses;
        open.sweep();
        recording.makeRoom();
    }

    BiFunction<Object, @Nullable Object, @Nullable Consumer<@Nullable Object>> handlerOf(JdbcCall kind) {
        return (target, sql) -> {
            try {
                return fuse.isOn() ? enter(kind, target, (String) sql) : null;
            } catch (Throwable thrown) {
                fuse.failed(thrown);
                return null;
            }
        };
    }

    /** Whether a request that has ended was recorded from its beginning. */
    boolean covers(RequestContext request) {
        return (request.began() - recording.began >= 0 || request.statements() != null)
                && isWanted(request.conditionsMet());
    }

    /** -1 if the calling thread serves no request that is recorded. */
    long statementsOfCurrentRequest() {
        try {
            RequestContext request = requests.current();
            return request == null || !fuse.isOn() || !isWanted()
                    ? -1
                    : recording.logOf(request).statements();
        } catch (Throwable thrown) {
            fuse.failed(thrown);
            return -1;
        }
    }

    private @Nullable Call enter(JdbcCall kind, Object target, @Nullable String sql) {
        if (kind == JdbcCall.CLOSE) {
            open.closed(target);
            return null;
        }
        Call outer = innermost.get();
        // A driver's methods call each other.
        if ((outer != null && outer.isOn(target)) || (kind != JdbcCall.PREPARE && !(target instanceof Statement))) {
            return null;
        }
        if (kind == JdbcCall.CLEAR_BATCH) {
            open.of(target).takeBatch();
            return null;
        }
        // A text is needed also where nothing is counted, as the statement may be kept for a later request.
        boolean counts = kind == JdbcCall.EXECUTE || kind == JdbcCall.EXECUTE_BATCH;
        Call call = new Call(kind, target, sql, outer);
        if (counts && !call.begin()) {
            return null;
        }
        innermost.set(call);
        return call;
    }

    private boolean isWanted() {
        return only.isEmpty() || isWanted(marked.metByCurrent());
    }

    private boolean isWanted(Set<RequestCondition> met) {
        return only.isEmpty() || !Collections.disjoint(only, met);
    }

    private StatementTally tallyOf(String sql, Object driversObject) {
        return recording.statements.tallyOf(
                sql, Dialect.ofClass(driversObject.getClass().getName()));
    }

    /** One call of a rewritten method, which takes its result or its exception. */
    private final class Call implements Consumer<@Nullable Object> {
        private final JdbcCall kind;
        private final Object target;
        private final @Nullable String sql;
        private final @Nullable Call outer;
        private StatementTally statement = recording.statements.unknown;
        private Map<StatementTally, Integer> batch = Map.of();
        private @Nullable RequestContext request;
        private @Nullable RequestStatements log;
        private long began;
        private long innerNanos;
        private boolean wraps;
        private boolean ended;

        Call(JdbcCall kind, Object target, @Nullable String sql, @Nullable Call outer) {
            this.kind = kind;
            this.target = target;
            this.sql = sql;
            this.outer = outer;
        }

        @SuppressWarnings("ReferenceEquality") // The driver's equals is none of our business.
        boolean isOn(Object other) {
            return target == other;
        }

        /** Tells whether the execution is to be recorded. */
        boolean begin() {
            OpenStatements.Known known = sql == null ? open.of(target) : null;
            batch = known != null && kind == JdbcCall.EXECUTE_BATCH ? known.takeBatch() : batch;
            if (!isWanted()) {
                return false;
            }
            if (known == null) {
                statement = tallyOf(requireNonNull(sql), target);
            } else if (batch.isEmpty()) {
                if (known.prepared == null) {
                    String text = target instanceof PreparedStatement ? JdbcDriver.textOf(target) : null;
                    known.prepared = text == null ? recording.statements.unknown : tallyOf(text, target);
                }
                statement = known.prepared.current();
            } else {
                statement = batch.keySet().iterator().next();
            }
            request = requests.current();
            if (request != null) {
                log = recording.logOf(request);
                log.setRunning(statement);
            }
            began = System.nanoTime();
            return true;
        }

        @Override
        public void accept(@Nullable Object outcome) {
            if (ended) {
                return;
            }
            ended = true;
            innermost.set(outer);
            try {
                if (kind == JdbcCall.PREPARE) {
                    prepared(outcome);
                } else if (kind != JdbcCall.ADD_BATCH) {
                    executed(outcome);
                } else if (sql != null && !(outcome instanceof Throwable)) {
                    open.of(target).addToBatch(tallyOf(sql, target), recording.statements.others);
                }
            } catch (Throwable thrown) {
                fuse.failed(thrown);
            }
        }

        /** The innermost connection is first, and knows the dialect and the text that the database gets. */
        private void prepared(@Nullable Object outcome) {
            if (sql != null && outcome instanceof Statement) {
                OpenStatements.Known known = open.of(outcome);
                if (known.prepared == null || known.prepared.equals(recording.statements.unknown)) {
                    known.prepared = tallyOf(sql, outcome);
                }
            }
        }

        private void executed(@Nullable Object outcome) {
            long took = System.nanoTime() - began;
            if (log != null) {
                log.setRunning(null);
            }
            if (outer != null && outer.began != 0) {
                outer.innerNanos += took;
                outer.wraps |= outer.onlyPassesOn(this);
            }
            if (wraps) {
                return;
            }
            boolean failed = outcome instanceof Throwable;
            long own = took - innerNanos;
            if (kind == JdbcCall.EXECUTE) {
                count(statement, 1, failed, own);
                return;
            }
            int size = outcome instanceof int[] counts
                    ? counts.length
                    : outcome instanceof long[] counts ? counts.length : 1;
            int named = batch.values().stream().mapToInt(Integer::intValue).sum();
            int all = Math.max(size, named);
            for (Map.Entry<StatementTally, Integer> part : batch.entrySet()) {
                count(part.getKey().current(), part.getValue(), failed, own / all * part.getValue());
            }
            if (all > named) {
                // What was added to a plain statement before the recording has no text.
                count(
                        batch.isEmpty() ? statement : recording.statements.unknown,
                        all - named,
                        failed,
                        own / all * (all - named));
            }
        }

        private boolean onlyPassesOn(Call inner) {
            return kind == JdbcCall.EXECUTE_BATCH
                    || statement.equals(inner.statement)
                    || statement.equals(recording.statements.unknown)
                    || !JdbcDriver.packageOf(target.getClass().getName())
                            .equals(JdbcDriver.packageOf(inner.target.getClass().getName()));
        }

        private void count(StatementTally tally, int count, boolean failed, long took) {
            boolean inBatch = kind == JdbcCall.EXECUTE_BATCH;
            tally.add(count, inBatch, failed, took);
            RequestStatements.Use repeated = null;
            if (log == null) {
                recording.addForThread(Thread.currentThread(), tally, count, took);
            } else {
                repeated = log.add(tally, count, inBatch, failed, began, took);
            }
            boolean sampled = tally.wantsCaller();
            if (sampled || repeated != null) {
                String caller = Callers.ofCurrentThread(classes, request);
                tally.addCaller(sampled ? caller : "");
                if (repeated != null) {
                    repeated.caller = caller;
                }
            }
        }
    }
}
