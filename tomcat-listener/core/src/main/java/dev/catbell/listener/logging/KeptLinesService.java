package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.logging.ChangeMatches;
import dev.catbell.api.logging.KeptBatch;
import dev.catbell.api.logging.KeptLinesMXBean;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.RequestCondition;
import dev.catbell.common.logging.RequestLevel;
import dev.catbell.common.sql.SqlScope;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.PeriodicWork;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.requests.MarkedRequests;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestObserver;
import dev.catbell.listener.requests.RequestTracker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=KeptLines}. While no change has a condition, it follows no request and takes no line. */
public final class KeptLinesService implements KeptLinesMXBean, MarkedRequests.Observer, RequestObserver, Feature {
    private static final int MOST_ENDED = 50;

    /** How long an asynchronous logger is given to write a request's lines. */
    private static final long LATE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Supplier<List<Change>> changes;
    private final RequestTracker tracker;
    private final MarkedRequests marked;
    private final LogPipeline pipeline;
    private final LongSupplier nanos;
    private final Fuse fuse;
    private final Map<String, Tally> tallies = new ConcurrentHashMap<>();
    private final KeptRequests kept = new KeptRequests(Budget.KEPT_LINES.bytes(), this::dropped);

    /** Changes also end, and come back from the journal, without notice. */
    private final PeriodicWork following = new PeriodicWork("kept-lines", Duration.ofSeconds(1), this::followChanges);

    private volatile Map<RequestCondition, List<String>> changesByCondition = Map.of();
    private volatile long lastActive;
    private AtomicBoolean subscribed = new AtomicBoolean();
    private List<RequestContext> missing = List.of();
    private boolean closed;

    /** It holds no condition, whose secret must go with its change. */
    private static final class Tally {
        final String id;
        final String title;
        final long stamp;
        final LongAdder requests = new LongAdder();
        final LongAdder dropped = new LongAdder();
        volatile OptionalLong endedAt = OptionalLong.empty();

        Tally(Change change) {
            id = change.id();
            stamp = change.stamp();
            title = change.kind().equals(ChangeKinds.SQL)
                    ? SqlScope.describe(change.key())
                    : RequestLevel.describe(change.key(), requireNonNullElse(change.value(), ""));
        }

        ChangeMatches describe() {
            return new ChangeMatches(id, title, endedAt.isPresent(), requests.sum(), dropped.sum());
        }
    }

    /** {@code changes} gives the active ones, not masked, and must not wait. */
    public KeptLinesService(
            Supplier<List<Change>> changes,
            RequestTracker tracker,
            MarkedRequests marked,
            LogPipeline pipeline,
            Fuses fuses,
            LongSupplier nanos) {
        this.changes = changes;
        this.tracker = tracker;
        this.marked = marked;
        this.pipeline = pipeline;
        this.nanos = nanos;
        lastActive = nanos.getAsLong() - LATE_NANOS;
        fuse = fuses.add("the keeping of matched requests");
        marked.observe(this);
    }

    /** Begins for the changes that have come, and forgets those that ended long ago. */
    public synchronized void followChanges() {
        Map<RequestCondition, List<String>> wanted = new HashMap<>();
        Set<String> active = new HashSet<>();
        for (Change change : closed ? List.<Change>of() : changes.get()) {
            conditionOf(change).ifPresent(condition -> {
                active.add(change.id());
                tallies.computeIfAbsent(change.id(), first -> new Tally(change)).endedAt = OptionalLong.empty();
                wanted.computeIfAbsent(condition, first -> new ArrayList<>()).add(change.id());
            });
        }
        setCollecting(!wanted.isEmpty() || (!closed && hasLinesToCome()));
        if (!wanted.equals(changesByCondition)) {
            changesByCondition = wanted;
            marked.lookFor(this, List.copyOf(wanted.keySet()));
        }
        endAllBut(active);
    }

    @Override
    public List<ChangeMatches> getMatches() {
        return tallies.values().stream()
                .sorted(Comparator.comparingLong(tally -> tally.stamp))
                .map(Tally::describe)
                .toList();
    }

    @Override
    public KeptBatch read(String change, long after) {
        long last = kept.revision();
        Tally tally = tallies.get(change);
        List<BlindSpot> blindSpots = new ArrayList<>(pipeline.blindSpots());
        blindSpots.addAll(tracker.blindSpots());
        Stream.of(fuse, marked.fuse()).forEach(part -> part.blindSpot().ifPresent(blindSpots::add));
        // A number from the future was given out before a restart.
        return new KeptBatch(
                tally == null ? null : tally.describe(),
                kept.after(change, after > last ? 0 : after),
                last,
                blindSpots);
    }

    @Override
    public void met(RequestContext request, RequestCondition condition) {
        List<String> ids = changesByCondition.getOrDefault(condition, List.of());
        try {
            ids.stream().map(tallies::get).filter(Objects::nonNull).forEach(tally -> tally.requests.increment());
            if (!ids.isEmpty() && fuse.isOn()) {
                lastActive = nanos.getAsLong();
                kept.matched(request, ids);
            }
        } catch (Throwable thrown) {
            fuse.failed(thrown);
        }
    }

    @Override
    public void ended(RequestContext context, @Nullable Response response) {
        if (!context.conditionsMet().isEmpty()) {
            lastActive = nanos.getAsLong();
            kept.ended(context);
        }
    }

    @Override
    public Fuse fuse() {
        return fuse;
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.addMasked(KeptLinesMXBean.class, this);
    }

    @Override
    public List<PeriodicWork> periodicWork() {
        return List.of(following);
    }

    @Override
    public void webappsChanged() {
        followChanges();
    }

    @Override
    public synchronized void close() {
        closed = true;
        followChanges();
    }

    private void setCollecting(boolean wanted) {
        if (wanted == subscribed.get()) {
            return;
        }
        tracker.setObserving(this, wanted);
        if (wanted) {
            // The pipeline may not have noticed yet that the last subscription has ended.
            subscribed = new AtomicBoolean(true);
            pipeline.subscribeWhere(this::wantsLine, this::take, subscribed::get);
        } else {
            subscribed.set(false);
        }
    }

    private boolean hasLinesToCome() {
        return !kept.inFlight().isEmpty() || wasActiveLately();
    }

    private boolean wasActiveLately() {
        return nanos.getAsLong() - lastActive < LATE_NANOS;
    }

    /** A thread without a request may be an asynchronous logger's. */
    private boolean wantsLine() {
        RequestContext request = tracker.current();
        if (request == null) {
            return marked.isAnyMarked() || wasActiveLately();
        }
        return marked.isCurrentMarked();
    }

    private void take(CapturedEvent event) {
        RequestContext request = tracker.current();
        if (fuse.isOn() && (request != null || !event.isOfCallingThread())) {
            kept.add(request, event);
        }
    }

    private void endAllBut(Set<String> active) {
        long now = nanos.getAsLong();
        List<Tally> ended = tallies.values().stream()
                .filter(tally -> !active.contains(tally.id))
                .sorted(Comparator.comparingLong(tally -> now - tally.endedAt.orElse(now)))
                .toList();
        for (int index = 0; index < ended.size(); index++) {
            Tally tally = ended.get(index);
            long endedAt = tally.endedAt.orElse(now);
            tally.endedAt = OptionalLong.of(endedAt);
            if (closed || index >= MOST_ENDED || now - endedAt > TimeUnit.MINUTES.toNanos(KEPT_MINUTES)) {
                tallies.remove(tally.id);
                kept.forget(tally.id);
            }
        }
        endUnheard();
    }

    /** The end of a request goes unheard while a fuse is blown. One that is only just ending gets a turn's grace. */
    private void endUnheard() {
        List<RequestContext> gone = new ArrayList<>(kept.inFlight());
        if (!gone.isEmpty()) {
            gone.removeAll(new HashSet<>(tracker.inFlight()));
        }
        gone.stream().filter(missing::contains).forEach(kept::ended);
        missing = gone;
    }

    private void dropped(String change) {
        Tally tally = tallies.get(change);
        if (tally != null) {
            tally.dropped.increment();
        }
    }

    private static Optional<RequestCondition> conditionOf(Change change) {
        String value = requireNonNullElse(change.value(), "");
        try {
            return switch (change.kind()) {
                case ChangeKinds.REQUEST_LOG ->
                    Optional.of(RequestLevel.of(change.key(), value).condition());
                case ChangeKinds.SQL -> SqlScope.of(change.key(), value).only();
                default -> Optional.empty();
            };
        } catch (CatbellException malformed) {
            // Its kind reports it as lost.
            return Optional.empty();
        }
    }
}
