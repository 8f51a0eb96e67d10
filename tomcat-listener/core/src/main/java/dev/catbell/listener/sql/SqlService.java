package dev.catbell.listener.sql;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.MBeanNames;
import dev.catbell.api.requests.RequestsMXBean;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.sql.SqlMXBean;
import dev.catbell.api.sql.SqlSummary;
import dev.catbell.api.sql.SqlTrace;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.RequestCondition;
import dev.catbell.common.sql.SqlScope;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.Headroom;
import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.requests.MarkedRequests;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestObserver;
import dev.catbell.listener.requests.RequestTracker;
import dev.catbell.listener.stacks.ApplicationClasses;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Sql}. Until a recording begins, it loads none of the classes that rewrite or record. */
public final class SqlService implements SqlMXBean, RequestObserver, Feature {
    private static final int MOST_IN_FLIGHT_WITH_STEPS = 10;
    private static final long METASPACE_BYTES = 6 << 20;

    private final RequestTracker requests;
    private final MarkedRequests marked;
    private final Scopes scopes;
    private final Fuse fuse;
    private volatile @Nullable Run run;

    /** One recording, from its beginning to the next one's. */
    private static final class Run {
        final SqlRecording recording = new SqlRecording();
        volatile @Nullable Active active;
        volatile List<String> only = List.of();
        volatile List<BlindSpot> blindSpots = List.of();
        volatile Duration pause = Duration.ZERO;
        volatile long until;
        final long id = System.currentTimeMillis();
    }

    private record Active(InstalledHook hook, DriverClasses drivers, JdbcCalls calls) {}

    public SqlService(RequestTracker requests, MarkedRequests marked, Scopes scopes, Fuses fuses) {
        this.requests = requests;
        this.marked = marked;
        this.scopes = scopes;
        fuse = fuses.add("the recording of SQL");
    }

    @Override
    public SqlSummary getSummary() {
        Run last = run;
        if (last == null) {
            return new SqlSummary(0, 0, List.of(), 0, List.of(), List.of(), List.of());
        }
        List<BlindSpot> blindSpots = new ArrayList<>(last.blindSpots);
        fuse.blindSpot().ifPresent(blindSpots::add);
        return last.recording.describe(last.until, last.only, last.pause, blindSpots);
    }

    @Override
    public List<SqlTrace> getTraces() {
        Run last = run;
        if (last == null) {
            return List.of();
        }
        List<SqlTrace> traces = new ArrayList<>();
        for (RequestContext request : requests.inFlight()) {
            if (request.statements() instanceof RequestStatements sql && traces.size() < RequestsMXBean.MOST_LISTED) {
                ServedRequest served = request.describe(false, null);
                traces.add(
                        traces.size() < MOST_IN_FLIGHT_WITH_STEPS
                                ? sql.describe(served)
                                : sql.withSteps(served, List.of()));
            }
        }
        traces.addAll(last.recording.slowRequests());
        return traces;
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.addMasked(SqlMXBean.class, this);
    }

    @Override
    public void close() {
        stop();
    }

    @Override
    public Fuse fuse() {
        return fuse;
    }

    @Override
    public void ended(RequestContext request, @Nullable Response response) {
        Run last = run;
        Active active = last == null ? null : last.active;
        if (active != null && active.calls().covers(request)) {
            requireNonNull(last).recording.addRequest(request);
        }
    }

    /**
     * Records for these scopes from now on. It is called again about once a second.
     *
     * @throws CatbellException if it cannot begin
     */
    synchronized void record(List<SqlScope> wanted) {
        List<RequestCondition> conditions =
                wanted.stream().flatMap(scope -> scope.only().stream()).toList();
        Set<RequestCondition> only = conditions.size() == wanted.size() ? Set.copyOf(conditions) : Set.of();
        Run current = run;
        if (current == null || current.active == null) {
            current = begin(only);
        }
        Active active = requireNonNull(current.active);
        marked.lookFor(this, conditions);
        current.only = only.stream().map(RequestCondition::toString).sorted().toList();
        active.calls().refresh(only, ApplicationClasses.of(scopes));
        active.drivers().followNewcomers();
        current.blindSpots = active.drivers().blindSpots();
        tellLibrary(current.id);
    }

    /** Gives the drivers their classes back, and tells of those that keep their calls of the hook. */
    synchronized Collection<String> stop() {
        Run current = run;
        Active active = current == null ? null : current.active;
        if (active == null) {
            return List.of();
        }
        active.hook().sendTo(null);
        requireNonNull(current).active = null;
        current.until = System.currentTimeMillis();
        requests.setObserving(this, false);
        marked.lookFor(this, List.of());
        return active.drivers().restore();
    }

    /** The packages of the drivers that are recorded; nothing while no recording runs. */
    Optional<List<String>> drivers() {
        return Optional.ofNullable(run)
                .map(last -> last.active)
                .map(active -> active.drivers().drivers());
    }

    Duration pause() {
        return requireNonNull(run).pause;
    }

    List<BlindSpot> blindSpots() {
        return requireNonNull(run).blindSpots;
    }

    private Run begin(Set<RequestCondition> only) {
        String shortage = Headroom.shortage(2 * Budget.SQL.bytes(), METASPACE_BYTES);
        if (shortage != null) {
            throw new CatbellException("The node's " + shortage + ", so nothing was rewritten.");
        }
        InstalledHook hook = InstalledHook.install();
        Run fresh = new Run();
        Active active =
                new Active(hook, new DriverClasses(hook), new JdbcCalls(fresh.recording, requests, marked, fuse));
        active.calls().refresh(only, ApplicationClasses.of(scopes));
        fresh.active = active;
        run = fresh;
        try {
            fresh.pause = active.drivers().rewrite();
            requests.setObserving(this, true);
            hook.sendTo(active.calls());
        } catch (RuntimeException | LinkageError e) {
            stop();
            throw e;
        }
        return fresh;
    }

    /** Catbell's Spring library then counts each populator's statements. An older one lacks the operation. */
    private static void tellLibrary(long recording) {
        for (ObjectName name : MBeans.names(MBeanNames.DOMAIN + ":type=Populators,*")) {
            try {
                ManagementFactory.getPlatformMBeanServer()
                        .invoke(name, "countStatements", new Object[] {recording}, new String[] {long.class.getName()});
            } catch (JMException | JMRuntimeException olderOrStopping) {
                // Its populators show no statements.
            }
        }
    }
}
