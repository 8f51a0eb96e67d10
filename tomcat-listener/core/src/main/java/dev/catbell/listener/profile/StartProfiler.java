package dev.catbell.listener.profile;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartActivity;
import dev.catbell.api.startup.StartAdvice;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartPhase;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.StartupMXBean;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.sap.SapPlatform;
import dev.catbell.listener.startup.StartupTracker;
import dev.catbell.listener.state.StateFolder;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import org.apache.catalina.Context;
import org.jspecify.annotations.Nullable;

/**
 * {@code catbell:type=Startup}. It has a thread only while the server or a webapp starts, and for a moment after, to
 * work out the advice.
 */
public final class StartProfiler implements StartupMXBean, Feature {
    /** Webapps that are redeployed within this time of each other make one profile, and one notice. */
    private static final long REDEPLOY_GAP_MILLIS = 300;
    /** The advice reads jars, and should not compete with the first requests. */
    private static final long ADVICE_DELAY_MILLIS = 3000;

    private static final long CHECK_MILLIS = 1000;
    private static final int STOP_MILLIS = 5000;

    private final ListenerSettings settings;
    private final StartupTracker startup;
    private final StartAnnouncer announcer;
    private final ProfileStore store;
    private final Scopes scopes;
    private final StartAdvisor advisor;
    private final ServerLog log;
    private final Queue<Runnable> unsaved = new ConcurrentLinkedQueue<>();
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final Object saving = new Object();
    private volatile @Nullable StartRecording recording;

    private volatile boolean closed;

    public StartProfiler(
            ListenerSettings settings,
            StartupTracker startup,
            StartAnnouncer announcer,
            StateFolder folder,
            Scopes scopes,
            SapPlatform platform,
            ServerLog log) {
        this.settings = settings;
        this.startup = startup;
        this.announcer = announcer;
        this.log = log;
        store = new ProfileStore(folder, log);
        this.scopes = scopes;
        advisor = new StartAdvisor(scopes, platform, log);
    }

    /** Begins to profile the start of the server, which the calling thread carries out. */
    public synchronized void serverStarting() {
        if (getProfiling()) {
            begin(new StartRecording(Thread.currentThread(), scopes));
        }
    }

    /** Goes on with the profile of a Spring Boot application's start. */
    public synchronized void serverStarting(EarlyRecording early) {
        early.recording().ifPresent(this::begin);
    }

    /** Begins to profile a restart by DevTools, which began at some uptime. */
    public synchronized void applicationRestarting(Thread starter, long began) {
        if (getProfiling()) {
            begin(StartRecording.ofRestart(starter, began, scopes));
        }
    }

    /** Follows a webapp that the calling thread begins to start. After the server's start, that is a redeploy. */
    public synchronized void webappStarting(Context webapp) {
        if (recording == null && startup.ended() && !closed) {
            begin(new StartRecording(null, scopes));
        }
        StartRecording current = recording;
        if (current != null) {
            current.add(webapp);
        }
    }

    /** Ends the profile of the server's start, and gives the sentence for the notice if that was clearly slow. */
    public synchronized Optional<String> serverStarted() {
        StartRecording current = recording;
        if (current == null || current.isRedeploy()) {
            return Optional.empty();
        }
        return log
                .<StartRecording, String>gather(
                        "finish the start-up profile",
                        List.of(current),
                        ended -> List.of(
                                finish(ended, !startup.problems().isEmpty()).slower()))
                .stream()
                .filter(sentence -> !sentence.isEmpty())
                .findFirst();
    }

    /** Ends the sampling, and saves a profile that is still waiting for that. */
    @Override
    public void close() {
        closed = true;
        for (Thread thread : List.copyOf(threads)) {
            // It is not interrupted, because that would close the file that it may be writing.
            LockSupport.unpark(thread);
            ThreadShutdown.await(thread, STOP_MILLIS);
        }
        recording = null;
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.add(StartupMXBean.class, this);
    }

    @Override
    public boolean getProfiling() {
        return settings.flag("profiling", true);
    }

    @Override
    public List<StartProfile> getProfiles() {
        saveFinished();
        return store.profiles();
    }

    @Override
    public List<StartActivity> getActivities() {
        StartRecording current = recording;
        return current == null ? List.of() : current.activities();
    }

    @Override
    public List<FlameFrame> flameGraph(long id) {
        saveFinished();
        return store.flameGraph(id)
                .orElseThrow(() ->
                        new CatbellException("This node no longer has the profile " + id + ". Read Profiles again."));
    }

    private void begin(StartRecording begun) {
        recording = begun;
        threads.removeIf(thread -> !thread.isAlive());
        threads.add(DaemonThreads.start("profiler", () -> {
            log.guard("profile the start", () -> sampleUntilItEnds(begun));
            forget(begun);
            if (!closed) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(ADVICE_DELAY_MILLIS));
            }
            saveFinished();
        }));
    }

    private void sampleUntilItEnds(StartRecording sampled) {
        long lastCheck = sampled.uptime();
        boolean stallAnnounced = false;
        boolean profiling = getProfiling();
        while (!closed && sampleOnce(sampled, profiling)) {
            long now = sampled.uptime();
            if (now - lastCheck >= CHECK_MILLIS) {
                lastCheck = now;
                // The platform's config, which may turn it off, can be read only some way into the start.
                profiling = getProfiling();
                stallAnnounced = stallAnnounced || announceStall(sampled);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(sampled.interval()));
        }
    }

    /** Tells whether the start goes on. */
    private boolean sampleOnce(StartRecording sampled, boolean profiling) {
        StartProfile redeploy;
        synchronized (this) {
            if (!sampled.equals(recording)) {
                return false;
            }
            sampled.endFinished();
            if (!sampled.isRedeploy() || sampled.idleMillis() < REDEPLOY_GAP_MILLIS) {
                if (profiling) {
                    sampled.sample();
                }
                return true;
            }
            redeploy = finish(sampled, !startup.problemsOf(sampled.paths()).isEmpty());
        }
        announcer.redeployed(redeploy, startup.problemsOf(redeploy.redeployed()));
        return false;
    }

    private boolean announceStall(StartRecording sampled) {
        List<StartActivity> deadlocked;
        synchronized (this) {
            deadlocked = sampled.deadlocked();
        }
        if (!deadlocked.isEmpty()) {
            announcer.deadlocked(deadlocked);
            return true;
        }
        // A webapp takes about as long in a redeploy as in the server's start.
        UsualStarts usual = new UsualStarts(store.profiles(), List.of());
        Optional<StartActivity> stalled =
                sampled.activities().stream().filter(usual::isStalled).findFirst();
        stalled.ifPresent(announcer::stalled);
        return stalled.isPresent();
    }

    /** Does only what the notice needs. The rest is left for later, since the server may be waiting. */
    private StartProfile finish(StartRecording ended, boolean failed) {
        forget(ended);
        ended.endFinished();
        List<String> redeployed = ended.redeployed();
        List<StartPhase> timeline = ended.timeline();
        long millis = timeline.stream()
                .mapToLong(phase -> phase.beginMillis() + phase.millis())
                .max()
                .orElse(0);
        List<StartCause> causes = ended.totals().causes();
        UsualStarts usual = new UsualStarts(store.profiles(), redeployed);
        String slower = usual.whySlower(millis, causes);
        long time = System.currentTimeMillis();
        BiFunction<Long, List<StartAdvice>, StartProfile> profile = (id, advice) -> new StartProfile(
                id,
                time,
                redeployed,
                millis,
                failed,
                usual.millis(),
                slower,
                timeline,
                ended.totals().work(),
                causes,
                advice);
        StartProfile draft = profile.apply(0L, List.of());
        if (getProfiling()) {
            unsaved.add(() -> store.add(
                    profile.apply(store.nextId(), advisor.advise(ended, draft, !closed && startup.allRunning())),
                    ended.totals().flameGraph()));
        }
        return draft;
    }

    private synchronized void forget(StartRecording ended) {
        if (ended.equals(recording)) {
            recording = null;
        }
    }

    private void saveFinished() {
        synchronized (saving) {
            for (Runnable save = unsaved.poll(); save != null; save = unsaved.poll()) {
                log.guard("save the start-up profile", save);
            }
        }
    }
}
