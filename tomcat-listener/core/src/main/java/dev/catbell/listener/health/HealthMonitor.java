package dev.catbell.listener.health;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import dev.catbell.api.health.SampledStacks;
import dev.catbell.api.node.NodeState;
import dev.catbell.common.requests.RouteChoice;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.PeriodicWork;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.GraveErrors;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.Survey;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.requests.RequestRecorder;
import dev.catbell.listener.requests.RequestTracker;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.ProcessorMeter;
import dev.catbell.listener.startup.StartupTracker;
import dev.catbell.listener.threads.StackSampler;
import dev.catbell.listener.threads.WorkingThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Health}. Its thread looks at lasting requests four times a second, and judges the node once. */
public final class HealthMonitor implements HealthMXBean, Feature {

    private static final Duration TICK = Duration.ofMillis(250);
    private static final int TICKS_PER_ROUND = 4;
    private static final int ROUNDS_PER_POINT = 2;
    private static final int ROUNDS_PER_THREAD_CHECK = 3;

    /** Unless somebody asks, a start is left alone for this long. Its profiler watches it meanwhile. */
    private static final Duration START_LEFT_ALONE = Duration.ofSeconds(20);

    /** The first reading takes a little over a second, since the load is measured over time. */
    private static final Duration FIRST_READING_PATIENCE = Duration.ofSeconds(3);

    private static final Duration STALE = Duration.ofSeconds(15);

    private final ListenerSettings settings;
    private final Scopes scopes;
    private final RequestThreadPools threadPools;
    private final RequestTracker tracker;
    private final RequestRecorder requests;
    private final ProcessorMeter meter;
    private final AlarmBell bell;
    private final StartupTracker startup;
    private final Supplier<List<String>> overwrittenJars;
    private final Alarms alarms;
    private final Fuses fuses;
    private final WebappGauges webapps;
    private final HealthHistory history = new HealthHistory();
    private final Semaphore samplers = new Semaphore(StackSampler.MOST_AT_ONCE);
    private final List<PeriodicWork> work;
    private final long created = System.nanoTime();
    private final CountDownLatch firstReading = new CountDownLatch(1);
    private volatile long readAt;
    private volatile boolean asked;
    private volatile boolean recording;
    private volatile @Nullable HealthReading reading;

    public HealthMonitor(
            Server server,
            ListenerSettings settings,
            Scopes scopes,
            RequestThreadPools threadPools,
            RequestTracker tracker,
            RequestRecorder requests,
            ProcessorMeter meter,
            AlarmBell bell,
            StartupTracker startup,
            Supplier<List<String>> overwrittenJars,
            Fuses fuses) {
        this.startup = startup;
        this.overwrittenJars = overwrittenJars;
        this.settings = settings;
        this.scopes = scopes;
        this.threadPools = threadPools;
        this.tracker = tracker;
        this.requests = requests;
        this.meter = meter;
        this.bell = bell;
        this.fuses = fuses;
        alarms = new Alarms(bell);
        webapps = new WebappGauges(server, scopes);
        Rounds rounds = new Rounds();
        work = List.of(
                new PeriodicWork("gauges", TICK.multipliedBy(TICKS_PER_ROUND), () -> runIfDue(webapps::read)),
                new PeriodicWork("health", TICK, () -> runIfDue(rounds::tick)));
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.addMasked(HealthMXBean.class, this);
    }

    @Override
    public void configure() {
        recording = settings.flag("recording", true);
    }

    @Override
    public List<PeriodicWork> periodicWork() {
        return recording ? work : List.of();
    }

    /** Has the data sources searched for anew. */
    @Override
    public void webappsChanged() {
        webapps.webappsChanged();
    }

    @Override
    public void close() {
        recording = false;
        bell.close();
    }

    @Override
    public boolean getRecording() {
        return recording;
    }

    @Override
    public @Nullable HealthReading getReading() {
        asked = true;
        if (getRecording()) {
            try {
                if (!firstReading.await(FIRST_READING_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                    // If the rounds keep failing, later callers must not each wait too.
                    firstReading.countDown();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        HealthReading latest = recording ? reading : null;
        Duration age = Duration.ofNanos(System.nanoTime() - readAt);
        return latest == null || age.compareTo(STALE) < 0 ? latest : outdated(latest, age);
    }

    /** The latest findings, unless they are out of date. Unlike {@link #getReading}, it neither waits nor hurries a reading. */
    public Optional<List<HealthFinding>> freshFindings() {
        return Optional.ofNullable(reading)
                .filter(latest -> System.nanoTime() - readAt < STALE.toNanos())
                .map(HealthReading::findings);
    }

    /** An old reading without a finding is no good news. */
    private static HealthReading outdated(HealthReading old, Duration age) {
        List<BlindSpot> blindSpots = new ArrayList<>(old.blindSpots());
        blindSpots.add(new BlindSpot(
                Scopes.TOMCAT,
                "these figures are " + Durations.format(age) + " old, because reading them has failed or hung since."
                        + " The server's log may tell why."));
        return new HealthReading(old.figures(), old.requestThreads(), old.databasePools(), old.findings(), blindSpots);
    }

    @Override
    public List<HealthPoint> getHistory() {
        return history.oldestFirst();
    }

    @Override
    public List<HealthFinding> getAlarms() {
        asked = true;
        return alarms.current();
    }

    @Override
    public SampledStacks sample(int millis) {
        return sampling(millis, duration -> StackSampler.sample(ApplicationClasses.of(scopes), duration));
    }

    @Override
    public SampledStacks sampleRoute(String route, int millis) {
        RouteChoice choice = RouteChoice.parse(route);
        return sampling(
                millis,
                duration -> StackSampler.sample(
                        ApplicationClasses.of(scopes), duration, each -> requests.readStacks(choice, each)));
    }

    private SampledStacks sampling(int millis, Function<Duration, SampledStacks> sampler) {
        if (millis < 1 || millis > LONGEST_SAMPLE_MILLIS) {
            throw new IllegalArgumentException(
                    "One call samples for 1 to " + LONGEST_SAMPLE_MILLIS + " ms. Call it again for more.");
        }
        if (!samplers.tryAcquire()) {
            throw new IllegalStateException("Two profiles of this node are being taken. Try again when one has ended.");
        }
        try {
            return sampler.apply(Duration.ofMillis(millis));
        } finally {
            samplers.release();
        }
    }

    private void runIfDue(Runnable turn) {
        if (asked || startup.ended() || System.nanoTime() - created > START_LEFT_ALONE.toNanos()) {
            turn.run();
        }
    }

    /** What the monitor's thread carries from one round to the next. */
    private final class Rounds {

        private final FactRecorder recorder = new FactRecorder();
        private final HolderWatch holders = new HolderWatch(() -> WorkingThreads.read(ApplicationClasses.of(scopes)));
        private @Nullable JvmGauges jvm;
        private @Nullable ThreadWatch threadWatch;
        private @Nullable HealthPoint point;
        private ThreadWatch.Seen threads = ThreadWatch.Seen.NOTHING;
        private List<String> stuckPools = List.of();
        private long ticks;

        void tick() {
            requests.lookAtLasting();
            if (jvm == null || threadWatch == null) {
                // Made here, so that the server's start does not wait for them.
                jvm = new JvmGauges();
                threadWatch = new ThreadWatch(scopes, meter);
            } else if (++ticks % TICKS_PER_ROUND == 0) {
                round(ticks / TICKS_PER_ROUND, jvm, threadWatch);
            }
        }

        private void round(long number, JvmGauges gauges, ThreadWatch threadCheck) {
            Survey<RequestThreadPools.ThreadPool> pools = threadPools.read();
            WebappGauges.Values values = webapps.latest();
            List<PoolUse> requestThreads = pools.items().stream()
                    .map(RequestThreadPools.ThreadPool::use)
                    .toList();
            List<PoolUse> databases =
                    values.pools().stream().map(DatabasePool::use).toList();
            if (point == null || number % ROUNDS_PER_POINT == 0) {
                point = gauges.point(busy(requestThreads), busy(databases), values.sessions());
                history.add(point);
            }
            if (number % ROUNDS_PER_THREAD_CHECK == 0) {
                threads = threadCheck.look(stuckPools);
            }

            long now = System.nanoTime();
            // A server that starts or stops closes its connectors on purpose.
            NodeState state = startup.state();
            Survey<ConnectorWatch.Closed> closed = state == NodeState.STARTING || state == NodeState.STOPPING
                    ? new Survey<>()
                    : threadPools.closedConnectors();
            GraveErrors errors = fuses.graveErrors();
            List<ObservedRequest> served = ObservedRequest.of(tracker.inFlight());
            HealthFacts facts = recorder.record(
                    now,
                    pools.items(),
                    values.pools(),
                    served,
                    threads,
                    new HealthFacts.Memory(history.oldestFirst(), gauges.fullHeap(), errors.outOfMemory()),
                    new FactRecorder.Parts(
                            startup.problems(), overwrittenJars.get(), closed.items(), errors.connectionFailure()));
            stuckPools = facts.requestThreads().stream()
                    .filter(pool -> !pool.sluggishFor().isZero()
                            && served.size() < pool.use().busy())
                    .map(HealthFacts.RequestThreads::threadPrefix)
                    .toList();
            List<HealthFinding> findings = holders.explain(now, HealthRules.judge(facts), databases);
            List<BlindSpot> blindSpots = new ArrayList<>(pools.blindSpots());
            blindSpots.addAll(closed.blindSpots());
            blindSpots.addAll(gauges.blindSpots());
            blindSpots.addAll(values.blindSpots());
            blindSpots.addAll(fuses.blindSpots());
            readAt = now;
            reading = new HealthReading(point, requestThreads, databases, findings, blindSpots);
            firstReading.countDown();
            alarms.update(now, findings);
        }

        private static int busy(List<PoolUse> pools) {
            return pools.isEmpty() ? -1 : pools.stream().mapToInt(PoolUse::busy).sum();
        }
    }
}
