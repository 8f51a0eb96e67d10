package dev.catbell.listener.profile;

import dev.catbell.api.startup.StartActivity;
import dev.catbell.api.startup.StartPhase;
import dev.catbell.listener.boot.BootRun;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.Deadlocks;
import dev.catbell.listener.stacks.Stacks;
import dev.catbell.listener.stacks.ThreadSample;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.RuntimeMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleState;
import org.jspecify.annotations.Nullable;

/** One start or redeploy while it is being sampled. Times are milliseconds since the JVM began. */
final class StartRecording {
    /** While a thread waits or runs the application's own code, which is where the causes are. */
    private static final long FINE_INTERVAL_MILLIS = 50;

    /** While only frameworks compute. Each sample holds up the start for about a millisecond. */
    private static final long COARSE_INTERVAL_MILLIS = 150;

    /** A start that has lasted this long is always sampled coarsely. */
    private static final long FINE_FOR_MILLIS = 120_000;

    /** Beans that need beans nest far deeper than a request does. */
    private static final int DEEPEST = 2 * Stacks.DEEPEST;

    private final RuntimeMXBean runtime = ManagementFactory.getRuntimeMXBean();
    private final List<GarbageCollectorMXBean> collectors = new ArrayList<>();
    private final SampleTotals totals = new SampleTotals();
    private final List<WebappStart> webapps = new ArrayList<>();
    private final @Nullable Thread serverThread;
    private final @Nullable BootRun boot;
    private final Scopes scopes;
    private final long began = uptime();

    /** When DevTools began to restart the application, if this is such a restart. */
    private final OptionalLong restarted;

    private volatile Map<Long, StartActivity> activities = Map.of();
    private volatile long interval = COARSE_INTERVAL_MILLIS;
    private long accountedUntil = System.nanoTime();
    private long collected;
    private long firstWebappCpu;
    private long lastWebappCpu;
    private final Map<Long, Long> awaitedOwners = new HashMap<>();

    /** One webapp's part. */
    static final class WebappStart {
        final String path;
        final long began;
        final Thread thread = Thread.currentThread();
        /** Null once it has ended, so that a profile keeps no webapp alive. */
        @Nullable
        Context context;

        /** Null until its files can be listed. */
        @Nullable
        ApplicationClasses classes;

        long ended;

        WebappStart(Context context, long began) {
            this.began = began;
            this.context = context;
            path = Scope.nameOf(context.getPath());
        }
    }

    /** One thread at one moment. */
    private record Sample(ThreadSample thread, String webapp, ApplicationClasses classes, StackReading reading) {
        static Sample ofBoot(ThreadSample thread, @Nullable String bean, Scopes scopes) {
            Sample plain = of(thread, null, scopes);
            return new Sample(
                    thread,
                    Scopes.APPLICATION,
                    plain.classes(),
                    bean == null ? plain.reading() : plain.reading().inBean(bean));
        }

        static Sample of(ThreadSample thread, @Nullable WebappStart webapp, Scopes scopes) {
            ApplicationClasses classes =
                    webapp == null || webapp.classes == null ? ApplicationClasses.of(scopes) : webapp.classes;
            return new Sample(
                    thread,
                    webapp == null ? Scopes.TOMCAT : webapp.path,
                    classes,
                    StackReading.of(thread.stack(), thread.activity(), classes));
        }
    }

    /** {@code serverThread} starts the whole server; for a redeploy there is none. */
    StartRecording(@Nullable Thread serverThread, Scopes scopes) {
        this(serverThread, null, OptionalLong.empty(), scopes);
    }

    /** The start of a Spring Boot application, of which Tomcat's is only a step. */
    static StartRecording ofBoot(BootRun boot, Scopes scopes) {
        return new StartRecording(boot.starter(), boot, OptionalLong.empty(), scopes);
    }

    /** A restart by DevTools, from the moment that it has a Tomcat. */
    static StartRecording ofRestart(Thread starter, long began, Scopes scopes) {
        return new StartRecording(starter, null, OptionalLong.of(began), scopes);
    }

    private StartRecording(
            @Nullable Thread serverThread, @Nullable BootRun boot, OptionalLong restarted, Scopes scopes) {
        this.restarted = restarted;
        this.scopes = scopes;
        this.boot = boot;
        this.serverThread = serverThread;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            // The others work beside the application, and do not hold it up.
            if (!collector.getName().contains("Concurrent")
                    && !collector.getName().contains("Cycles")) {
                collectors.add(collector);
            }
        }
        collected = collectionMillis();
    }

    long uptime() {
        return runtime.getUptime();
    }

    boolean isRedeploy() {
        return serverThread == null;
    }

    /** Follows a webapp that the calling thread begins to start. */
    void add(Context context) {
        if (boot != null || restarted.isPresent()) {
            return;
        }
        endFinished();
        if (webapps.isEmpty()) {
            firstWebappCpu = processorMillis();
        }
        webapps.add(new WebappStart(context, uptime()));
    }

    /** Notes the end of each webapp that has started or failed, which Tomcat sends no event for. */
    void endFinished() {
        for (WebappStart webapp : webapps) {
            Context context = webapp.context;
            if (context != null
                    && context.getState() != LifecycleState.STARTING_PREP
                    && context.getState() != LifecycleState.STARTING) {
                webapp.context = null;
                webapp.ended = uptime();
                lastWebappCpu = processorMillis();
            }
        }
    }

    /** Takes one sample of every starting thread. */
    void sample() {
        Map<Long, WebappStart> byThread = new HashMap<>();
        for (WebappStart webapp : webapps) {
            if (webapp.context != null) {
                readClasses(webapp, webapp.context);
                byThread.put(webapp.thread.getId(), webapp);
            }
        }
        // While webapps start on other threads, the server's own only waits for them.
        long[] ids = byThread.isEmpty() && serverThread != null
                ? new long[] {serverThread.getId()}
                : toArray(byThread.keySet());
        List<Sample> samples = new ArrayList<>();
        List<String> beans = boot == null ? List.of() : boot.beans().now();
        Stacks.read(
                ids,
                DEEPEST,
                thread -> samples.add(
                        boot == null
                                ? Sample.of(thread, byThread.get(thread.id()), scopes)
                                : Sample.ofBoot(thread, boot.beans().innermost(beans, thread.stack()), scopes)));
        long now = System.nanoTime();
        boolean likelyCause = false;
        for (Sample sample : samples) {
            likelyCause |= sample.reading().own() || sample.reading().waiting();
        }
        interval = likelyCause && uptime() - began < FINE_FOR_MILLIS ? FINE_INTERVAL_MILLIS : COARSE_INTERVAL_MILLIS;
        // A sample stands for half of the time to each neighbour. Otherwise a cause would get all of the coarse
        // interval before it.
        long until = Math.max(accountedUntil, now + TimeUnit.MILLISECONDS.toNanos(interval) / 2);
        double millis = (until - accountedUntil) / 1e6;
        accountedUntil = until;
        long paused = collectionMillis() - collected;
        collected += paused;
        totals.addCollection((double) paused);
        Map<Long, StartActivity> current = new HashMap<>();
        awaitedOwners.clear();
        for (Sample sample : samples) {
            current.put(sample.thread().id(), add(sample, millis, paused));
            if (sample.thread().isBlocked()) {
                awaitedOwners.put(sample.thread().id(), sample.thread().lockOwner());
            }
        }
        activities = current;
    }

    /** The milliseconds from the last sample to the next. */
    long interval() {
        return interval;
    }

    /** Any thread may ask this. */
    List<StartActivity> activities() {
        return activities.values().stream()
                .sorted(Comparator.comparing(StartActivity::webapp))
                .toList();
    }

    /** The activities of the starting threads that are part of a deadlock, or wait for a thread that is. */
    List<StartActivity> deadlocked() {
        if (awaitedOwners.isEmpty()) {
            return List.of();
        }
        Set<Long> inCycle = Deadlocks.cycles().stream().flatMap(List::stream).collect(Collectors.toSet());
        return activities.entrySet().stream()
                .filter(thread -> inCycle.contains(awaitedOwners.get(thread.getKey())))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** How long ago the last webapp ended; 0 while one is starting. */
    long idleMillis() {
        return webapps.stream().anyMatch(webapp -> webapp.context != null) ? 0 : uptime() - lastEnd();
    }

    /** What was started anew in a running JVM; nothing for the start of the server. */
    List<String> redeployed() {
        return restarted.isPresent() ? List.of(Scopes.APPLICATION) : isRedeploy() ? paths() : List.of();
    }

    List<String> paths() {
        return webapps.stream().map(webapp -> webapp.path).distinct().sorted().toList();
    }

    SampleTotals totals() {
        return totals;
    }

    /** The processor time of the whole JVM from the first webapp's beginning to the last one's end. */
    long processorMillisOfWebapps() {
        return lastWebappCpu - firstWebappCpu;
    }

    /** The bars of a start that ends now. A redeploy's begin at its first webapp. */
    List<StartPhase> timeline() {
        if (boot != null) {
            return boot.phases().timeline();
        }
        long now = uptime();
        if (restarted.isPresent()) {
            long context = began - restarted.getAsLong();
            return List.of(
                    new StartPhase("Context", 0, context), new StartPhase("Beans and runners", context, now - began));
        }
        long zero = isRedeploy() ? began : 0;
        List<StartPhase> phases = new ArrayList<>();
        if (!isRedeploy()) {
            phases.add(new StartPhase("JVM", 0, began));
            phases.add(new StartPhase(Scopes.TOMCAT, began, (webapps.isEmpty() ? now : webapps.get(0).began) - began));
        }
        for (WebappStart webapp : webapps) {
            phases.add(new StartPhase(
                    webapp.path, webapp.began - zero, (webapp.context == null ? webapp.ended : now) - webapp.began));
        }
        if (!isRedeploy() && !webapps.isEmpty() && webapps.stream().allMatch(webapp -> webapp.context == null)) {
            phases.add(new StartPhase("Connectors", lastEnd(), now - lastEnd()));
        }
        return phases;
    }

    private StartActivity add(Sample sample, double millis, long paused) {
        String name = sample.webapp();
        StackReading reading = sample.reading();
        totals.add(name, sample.thread().stack(), reading, sample.classes(), millis, (double) paused);
        StartActivity before = activities.get(sample.thread().id());
        // A framework that computes is getting on, so only its waiting counts as staying in one place.
        boolean stays = before != null
                && before.webapp().equals(name)
                && before.method().equals(reading.method())
                && (reading.own() || (reading.waiting() && before.kind() == reading.kind()));
        return new StartActivity(
                name,
                reading.method(),
                reading.kind(),
                (before != null && stays ? before.millis() : 0) + Math.round(millis));
    }

    /** A webapp's files can be listed once its loader has started. */
    private void readClasses(WebappStart webapp, Context context) {
        if (webapp.classes == null
                && context.getLoader() instanceof Lifecycle loader
                && loader.getState().isAvailable()) {
            webapp.classes = ApplicationClasses.of(scopes);
            try {
                webapp.classes = ApplicationClasses.of(scopes, context.getResources());
            } catch (IllegalStateException failedMeanwhile) {
                // None of its code runs any more.
            }
        }
    }

    /** Without a stream, which would run interpreted for most of a start. */
    private static long[] toArray(Set<Long> ids) {
        long[] array = new long[ids.size()];
        int index = 0;
        for (long id : ids) {
            array[index++] = id;
        }
        return array;
    }

    private long lastEnd() {
        return webapps.stream().mapToLong(webapp -> webapp.ended).max().orElse(began);
    }

    private long collectionMillis() {
        long millis = 0;
        for (GarbageCollectorMXBean collector : collectors) {
            millis += Math.max(0, collector.getCollectionTime());
        }
        return millis;
    }

    private static long processorMillis() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toMillis();
    }
}
