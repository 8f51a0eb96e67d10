package dev.catbell.listener.health;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import dev.catbell.api.health.SampledStacks;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.Survey;
import dev.catbell.listener.profile.ApplicationClasses;
import dev.catbell.listener.requests.RequestRecorder;
import dev.catbell.listener.threads.ProcessorMeter;
import dev.catbell.listener.threads.StackSampler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Health}. Its thread looks at lasting requests four times a second, and judges the node once. */
public final class HealthMonitor implements HealthMXBean {

    private static final Duration TICK = Duration.ofMillis(250);
    private static final int TICKS_PER_ROUND = 4;
    private static final int ROUNDS_PER_POINT = 2;
    private static final int ROUNDS_PER_THREAD_CHECK = 3;
    private static final int MOST_SAMPLERS = 2;

    /** Unless somebody asks, a start is left alone for this long. Its profiler watches it meanwhile. */
    private static final Duration START_LEFT_ALONE = Duration.ofSeconds(20);

    /** The first reading takes a little over a second, since the load is measured over time. */
    private static final Duration FIRST_READING_PATIENCE = Duration.ofSeconds(3);

    private final Scopes scopes;
    private final RequestThreadPools threadPools;
    private final RequestRecorder requests;
    private final ProcessorMeter meter;
    private final Alarms alarms;
    private final ServerLog log;
    private final WebappGauges webapps;
    private final HealthHistory history = new HealthHistory();
    private final Semaphore samplers = new Semaphore(MOST_SAMPLERS);
    private final BooleanSupplier started;
    private final long created = System.nanoTime();
    private final CountDownLatch firstReading = new CountDownLatch(1);
    private volatile boolean asked;
    private volatile List<PeriodicThread> threads = List.of();
    private volatile @Nullable HealthReading reading;

    public HealthMonitor(
            Server server,
            Scopes scopes,
            RequestThreadPools threadPools,
            RequestRecorder requests,
            ProcessorMeter meter,
            Alarms alarms,
            BooleanSupplier started,
            ServerLog log) {
        this.started = started;
        this.scopes = scopes;
        this.threadPools = threadPools;
        this.requests = requests;
        this.meter = meter;
        this.alarms = alarms;
        this.log = log;
        webapps = new WebappGauges(server, scopes);
    }

    /** Starts or ends the watching. */
    public synchronized void setRecording(boolean recording) {
        if (recording && threads.isEmpty()) {
            Rounds rounds = new Rounds();
            threads = List.of(
                    PeriodicThread.start(
                            "gauges",
                            TICK.multipliedBy(TICKS_PER_ROUND),
                            () -> runIfDue("read the pools", webapps::read)),
                    PeriodicThread.start("health", TICK, () -> runIfDue("watch the health", rounds::tick)));
        } else if (!recording) {
            threads.forEach(PeriodicThread::stop);
            threads = List.of();
            reading = null;
        }
    }

    /** Has the data sources searched for anew. */
    public void webappsChanged() {
        webapps.webappsChanged();
    }

    @Override
    public boolean getRecording() {
        return !threads.isEmpty();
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
        return reading;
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
        if (millis < 1 || millis > LONGEST_SAMPLE_MILLIS) {
            throw new IllegalArgumentException(
                    "One call samples for 1 to " + LONGEST_SAMPLE_MILLIS + " ms. Call it again for more.");
        }
        if (!samplers.tryAcquire()) {
            throw new IllegalStateException("Two profiles of this node are being taken. Try again when one has ended.");
        }
        try {
            return StackSampler.sample(ApplicationClasses.of(scopes), Duration.ofMillis(millis));
        } finally {
            samplers.release();
        }
    }

    private void runIfDue(String what, Runnable work) {
        if (asked || started.getAsBoolean() || System.nanoTime() - created > START_LEFT_ALONE.toNanos()) {
            log.guard(what, work);
        }
    }

    /** What the monitor's thread carries from one round to the next. */
    private final class Rounds {

        private final PoolFindings poolFindings = new PoolFindings();
        private @Nullable JvmGauges jvm;
        private @Nullable ThreadFindings threadFindings;
        private @Nullable HealthPoint point;
        private List<HealthFinding> ofThreads = List.of();
        private long ticks;

        void tick() {
            requests.lookAtLasting();
            if (jvm == null || threadFindings == null) {
                // Made here, so that the server's start does not wait for them.
                jvm = new JvmGauges();
                threadFindings = new ThreadFindings(scopes, meter);
            } else if (++ticks % TICKS_PER_ROUND == 0) {
                round(ticks / TICKS_PER_ROUND, jvm, threadFindings);
            }
        }

        private void round(long number, JvmGauges gauges, ThreadFindings threadCheck) {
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
                ofThreads = threadCheck.judge();
            }

            long now = System.nanoTime();
            List<HealthFinding> findings = new ArrayList<>(ofThreads);
            findings.addAll(
                    poolFindings.judge(now, pools.items(), values.pools(), ObservedRequest.of(requests.running())));
            history.memoryFinding().ifPresent(findings::add);
            findings.sort(Comparator.comparing(finding -> !finding.alarm()));
            List<BlindSpot> blindSpots = new ArrayList<>(pools.blindSpots());
            blindSpots.addAll(values.blindSpots());
            reading = new HealthReading(point, requestThreads, databases, List.copyOf(findings), blindSpots);
            firstReading.countDown();
            alarms.update(now, findings);
        }

        private static int busy(List<PoolUse> pools) {
            return pools.isEmpty() ? -1 : pools.stream().mapToInt(PoolUse::busy).sum();
        }
    }
}
