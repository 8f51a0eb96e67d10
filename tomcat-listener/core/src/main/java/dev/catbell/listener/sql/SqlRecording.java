package dev.catbell.listener.sql;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.sql.SqlSummary;
import dev.catbell.api.sql.SqlTrace;
import dev.catbell.listener.host.Allowance;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestRecorder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** What one recording has gathered, within its share of the budget. It holds text and figures, and nothing of a webapp's. */
final class SqlRecording {
    private static final int MOST_SLOW = 20;
    private static final int MOST_SLOW_OF_A_ROUTE = 5;
    private static final int BYTES_PER_STEP = 56;
    private static final int LONGEST_FAMILY = 60;

    final StatementTable statements = new StatementTable(Budget.SQL.bytes() / 100 * 60);
    /** By {@link System#nanoTime}. */
    final long began = System.nanoTime();

    private final long since = System.currentTimeMillis();
    private final Allowance room = new Allowance(Budget.SQL.bytes() / 100 * 25);
    private final int mostSteps = (int) (Budget.SQL.bytes() / 100 * 15 / MOST_SLOW / BYTES_PER_STEP);
    private final Map<String, RouteTally> routes = new ConcurrentHashMap<>();
    private final Map<String, RouteTally> threads = new ConcurrentHashMap<>();
    private final RouteTally otherRoutes = new RouteTally("(other requests)", room);
    private final RouteTally otherThreads = new RouteTally("(other threads)", room);
    private final List<Slow> slow = new ArrayList<>();
    private volatile boolean crowded;

    private record Slow(ServedRequest request, RequestStatements sql) {}

    /** A request's log, which is begun if it has none of this recording. */
    RequestStatements logOf(RequestContext request) {
        if (request.statements() instanceof RequestStatements log && equals(log.recording)) {
            return log;
        }
        RequestStatements fresh = new RequestStatements(this, request.began(), mostSteps);
        request.setStatements(fresh);
        return fresh;
    }

    /** Takes a statement outside a request. */
    void addForThread(Thread thread, StatementTally statement, int count, long took) {
        String family = familyOf(thread.getName());
        RouteTally tally = threads.get(family);
        tally = tally != null ? tally : newTally(threads, family, ShownText.threadName(family), otherThreads);
        if (!tally.addStatement(statement, count, took)) {
            crowded = true;
        }
    }

    void addRequest(RequestContext request) {
        RequestStatements sql =
                request.statements() instanceof RequestStatements log && equals(log.recording) ? log : null;
        // Without a route, each path would be one, so only those that run SQL are worth the room.
        if (sql == null && request.operation() == null) {
            return;
        }
        String name = request.title();
        RouteTally tally = routes.get(name);
        tally = tally != null ? tally : newTally(routes, name, name, otherRoutes);
        if (!tally.addRequest(request.nanos(), sql)) {
            crowded = true;
        }
        if (sql != null && request.nanos() >= RequestRecorder.SLOW_NANOS) {
            keepSlow(new Slow(request.describe(true, null), sql));
        }
    }

    void makeRoom() {
        statements.makeRoom();
        if (statements.hasOverflowed()) {
            tallies().forEach(RouteTally::forgetMerged);
        }
    }

    List<SqlTrace> slowRequests() {
        synchronized (slow) {
            return slow.stream().map(one -> one.sql().describe(one.request())).toList();
        }
    }

    SqlSummary describe(long until, List<String> only, Duration pause, List<BlindSpot> known) {
        List<BlindSpot> blindSpots = new ArrayList<>(known);
        if (crowded || statements.hasOverflowed()) {
            blindSpots.add(
                    new BlindSpot(
                            Scopes.TOMCAT,
                            "there were more statements or routes than the listener has room for. The totals are right, but a single row may lack some executions."));
        }
        return new SqlSummary(
                since,
                until,
                only,
                pause.toMillis(),
                statements.describe(),
                tallies().flatMap(tally -> Stream.ofNullable(tally.describe())).toList(),
                blindSpots);
    }

    private Stream<RouteTally> tallies() {
        return Stream.of(routes.values(), threads.values(), List.of(otherRoutes, otherThreads))
                .flatMap(Collection::stream);
    }

    private RouteTally newTally(Map<String, RouteTally> tallies, String key, String name, RouteTally others) {
        // Half of the room is kept for the statements of the routes that are there.
        if (room.left() < Budget.SQL.bytes() / 100 * 12
                || !room.take(RouteTally.OWN_BYTES + Budget.bytesOf(key, name))) {
            crowded = true;
            return others;
        }
        return tallies.computeIfAbsent(key, first -> new RouteTally(name, room));
    }

    private void keepSlow(Slow fresh) {
        synchronized (slow) {
            slow.add(fresh);
            List<Slow> ofRoute = slow.stream()
                    .filter(one -> one.request().route().equals(fresh.request().route()))
                    .toList();
            if (ofRoute.size() > MOST_SLOW_OF_A_ROUTE || slow.size() > MOST_SLOW) {
                slow.remove(Collections.min(
                        ofRoute.size() > MOST_SLOW_OF_A_ROUTE ? ofRoute : slow,
                        Comparator.comparingLong(one -> one.request().millis())));
            }
        }
    }

    /** A name with a hash sign in the place of each number. */
    private static String familyOf(String thread) {
        StringBuilder family = new StringBuilder();
        for (int index = 0; index < Math.min(thread.length(), LONGEST_FAMILY); index++) {
            char next = thread.charAt(index);
            if (!Character.isDigit(next)) {
                family.append(next);
            } else if (index == 0 || !Character.isDigit(thread.charAt(index - 1))) {
                family.append('#');
            }
        }
        return family.isEmpty() ? "(threads without a name)" : family.toString();
    }
}
