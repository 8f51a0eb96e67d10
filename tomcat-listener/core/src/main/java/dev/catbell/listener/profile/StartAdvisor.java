package dev.catbell.listener.profile;

import dev.catbell.api.startup.StartAdvice;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartPhase;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.sap.SapPlatform;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Supplier;

/** Turns a finished recording into advice. A finding needs evidence in that recording, and a saving worth the trouble. */
final class StartAdvisor {
    private static final long LEAST_SAVING_MILLIS = 300;
    private static final double LEAST_SHARE = 0.03;
    private static final double BUSY_CORES = 0.75;
    private static final double DOMINANT_COLLECTION = 0.2;
    /** What collection takes of a start that has room. */
    private static final double USUAL_COLLECTION = 0.04;

    private final Scopes scopes;
    private final SapPlatform platform;
    private final ServerLog log;

    StartAdvisor(Scopes scopes, SapPlatform platform, ServerLog log) {
        this.scopes = scopes;
        this.platform = platform;
        this.log = log;
    }

    /**
     * The findings, largest saving first.
     *
     * @param allRunning whether every webapp runs, without which it is not known what jars they need
     */
    List<StartAdvice> advise(StartRecording recording, StartProfile profile, boolean allRunning) {
        SampleTotals totals = recording.totals();
        int cores = Runtime.getRuntime().availableProcessors();
        long least = Math.max(LEAST_SAVING_MILLIS, Math.round(profile.millis() * LEAST_SHARE));
        List<Supplier<Optional<StartAdvice>>> rules = List.of(
                () -> allRunning && totals.millisOf(WorkKind.SCANNING) >= least
                        ? JarScanAdvice.of(scopes.webapps(), totals)
                        : Optional.empty(),
                () -> recording.isRedeploy() || !startsOneAtATime()
                        ? Optional.empty()
                        : sequentialWebapps(profile.timeline(), busyMillis(recording, profile, cores), cores),
                () -> Optional.of(hostName(totals.millisOf(Symptom.OWN_HOST_NAME))),
                () -> Optional.of(randomSource(totals.millisOf(Symptom.RANDOM_SEED))),
                () -> smallHeap(
                        totals.millisOf(WorkKind.GARBAGE_COLLECTION),
                        profile.millis(),
                        Runtime.getRuntime().maxMemory()),
                () -> tenants(
                        totals.millisOf(Symptom.SAP_TENANT_START),
                        platform.tenant()
                                .map(tenant -> tenant.get("installed.tenants"))
                                .orElse("")));
        return log
                .<Supplier<Optional<StartAdvice>>, StartAdvice>gather(
                        "work out start-up advice",
                        rules,
                        rule -> rule.get().stream().toList())
                .stream()
                .filter(advice -> advice.savingMillis() >= least)
                .sorted(Comparator.comparingLong(StartAdvice::savingMillis).reversed())
                .toList();
    }

    /** The JVM's processor time. Where other programs keep the cores busy, they are free only while a webapp waits. */
    private static long busyMillis(StartRecording recording, StartProfile profile, int cores) {
        if (ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage() <= cores) {
            return recording.processorMillisOfWebapps();
        }
        long waited = profile.causes().stream()
                .filter(cause -> cause.webapp().startsWith("/"))
                .mapToLong(StartCause::waitedMillis)
                .sum();
        return Math.max(
                recording.processorMillisOfWebapps(),
                cores * (webappTimes(profile.timeline()).getSum() - waited));
    }

    private static LongSummaryStatistics webappTimes(List<StartPhase> timeline) {
        return timeline.stream()
                .filter(phase -> phase.name().startsWith("/"))
                .mapToLong(StartPhase::millis)
                .summaryStatistics();
    }

    private boolean startsOneAtATime() {
        return scopes.webapps().stream()
                .allMatch(webapp -> webapp.context().getParent().getStartStopThreads() == 1);
    }

    /** Side by side, the webapps take as long as the slowest, or as long as the cores need for their work. */
    static Optional<StartAdvice> sequentialWebapps(List<StartPhase> timeline, long processorMillis, int cores) {
        LongSummaryStatistics webapps = webappTimes(timeline);
        if (webapps.getCount() < 2 || processorMillis <= 0 || processorMillis > BUSY_CORES * cores * webapps.getSum()) {
            return Optional.empty();
        }
        return Optional.of(new StartAdvice(
                "The webapps start one after another while cores are idle",
                webapps.getCount() + " webapps took " + Durations.formatMillis(webapps.getSum())
                        + " in turn, the slowest " + Durations.formatMillis(webapps.getMax())
                        + ". Meanwhile about "
                        + Math.min(100, 100 * processorMillis / Math.max(1, cores * webapps.getSum())) + "% of " + cores
                        + " cores were in use.",
                "Add this attribute to the <Host> in conf/server.xml, unless one webapp needs another in order to start.",
                "startStopThreads=\"" + webapps.getCount() + "\"",
                webapps.getSum() - Math.max(webapps.getMax(), processorMillis / cores)));
    }

    static StartAdvice hostName(long millis) {
        return new StartAdvice(
                "Looking up this machine's own name is slow",
                "InetAddress.getLocalHost took " + Durations.formatMillis(millis) + ".",
                "Run this command, which adds the name to /etc/hosts. On Windows, add the same line to its hosts file.",
                "echo \"127.0.0.1 $(hostname)\" | sudo tee -a /etc/hosts",
                millis);
    }

    static StartAdvice randomSource(long millis) {
        return new StartAdvice(
                "SecureRandom waits for the operating system",
                "Reading a random seed took " + Durations.formatMillis(millis) + ".",
                "Add this JVM option, for example to CATALINA_OPTS in bin/setenv.sh. It does not help code that calls SecureRandom.getInstanceStrong.",
                "-Djava.security.egd=file:/dev/./urandom",
                millis);
    }

    static Optional<StartAdvice> smallHeap(long collectionMillis, long startMillis, long heapBytes) {
        if (collectionMillis < startMillis * DOMINANT_COLLECTION) {
            return Optional.empty();
        }
        long megabytes = heapBytes >> 20;
        long roomy = Long.highestOneBit(megabytes) * 4;
        return Optional.of(new StartAdvice(
                "Garbage collection takes much of the start",
                "The collector held every thread for " + Durations.formatMillis(collectionMillis) + ", "
                        + 100 * collectionMillis / startMillis + "% of the start, with a heap of at most " + megabytes
                        + " MB.",
                "If the machine has the memory, use these JVM options, for example in CATALINA_OPTS in bin/setenv.sh.",
                "-Xms" + roomy / 2 + "m -Xmx" + roomy + "m",
                collectionMillis - Math.round((startMillis - collectionMillis) * USUAL_COLLECTION)));
    }

    static Optional<StartAdvice> tenants(long tenantMillis, String installed) {
        List<String> others = ListenerSettings.split(installed).stream()
                .filter(tenant -> !tenant.equals("master"))
                .toList();
        if (others.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new StartAdvice(
                "SAP Commerce starts tenants besides the master",
                "Starting the tenants took " + Durations.formatMillis(tenantMillis) + ", and installed.tenants names "
                        + String.join(", ", others)
                        + ". The saving is a guess, which takes each tenant to cost as much as the master.",
                "Put this line into config/local.properties, unless this server needs those tenants, as integration tests need junit.",
                "installed.tenants=",
                tenantMillis * others.size() / (others.size() + 1)));
    }
}
