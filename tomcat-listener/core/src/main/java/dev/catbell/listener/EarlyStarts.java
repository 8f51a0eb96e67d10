package dev.catbell.listener;

import dev.catbell.common.discovery.FailureDetails;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.boot.BootFailure;
import dev.catbell.listener.boot.BootRun;
import dev.catbell.listener.discovery.Announcer;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.node.Circumstances;
import dev.catbell.listener.profile.EarlyRecording;
import dev.catbell.listener.sap.SapPlatform;
import dev.catbell.listener.startup.StartupNoticePublisher;
import java.nio.file.Path;
import java.util.Map;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/**
 * Looks after a Spring Boot start until it has a Tomcat, and with that a listener: profiles it, and leaves the cause if it
 * fails before then.
 */
final class EarlyStarts implements BootRun.Observer {
    private final Map<String, String> attributes;
    private final ServerLog log;
    private @Nullable BootRun run;
    private @Nullable EarlyRecording recording;
    private @Nullable Thread exitHook;
    private KeptConfig kept = new KeptConfig();
    private boolean firstInJvm = true;

    EarlyStarts(Map<String, String> attributes, ServerLog log) {
        this.attributes = attributes;
        this.log = log;
    }

    /** Follows an application that the calling thread is about to run, unless that is only a helper of another's start. */
    synchronized void follow(Object application) {
        if (run != null && run.awaitsChild()) {
            run.follow(application);
        } else if (run == null && BootRun.leadsToAServer(application)) {
            new BootRun(this, log).follow(application);
        }
    }

    synchronized void serverCreated(Server server) {
        if (run != null && run.starter().equals(Thread.currentThread())) {
            run.follow(server);
        }
    }

    /** The kept values of the start that is under way. */
    synchronized KeptConfig kept() {
        return kept;
    }

    /** Leaves the start to the listener, and gives its profile so far, if it has one. */
    synchronized @Nullable EarlyRecording handOver() {
        EarlyRecording begun = recording;
        if (begun != null) {
            begun.stop();
        }
        if (exitHook != null) {
            try {
                Runtime.getRuntime().removeShutdownHook(exitHook);
            } catch (IllegalStateException exitingAlready) {
                // The hook then finds nothing left to do.
            }
        }
        log.guard("let go of the journal", kept::release);
        kept = new KeptConfig();
        run = null;
        recording = null;
        exitHook = null;
        return begun;
    }

    @Override
    public synchronized void begun(BootRun begun) {
        ListenerSettings settings = settings();
        if (run == null) {
            run = begun;
            // A profile counts from the JVM's start, so a restart inside it has none.
            if (firstInJvm && settings.flag("profiling", true)) {
                recording = new EarlyRecording(begun, scopes(settings), log);
            }
            firstInJvm = false;
            exitHook = new DaemonThreads("exit")
                    .newThread(() -> log.guard(
                            "note the exit", () -> begun.exit().ifPresent(failure -> failed(begun, failure))));
            Runtime.getRuntime().addShutdownHook(exitHook);
        }
        announcer(identity(begun, settings), settings)
                .forgetFailureOf(Announcer.application(begun.mainClass(), settings));
    }

    @Override
    public synchronized void configRead(BootRun reading, Object environment) {
        if (reading.equals(run)) {
            ListenerSettings settings = settings();
            kept.load(reading, environment, settings, identity(reading, settings), log);
        }
    }

    @Override
    public synchronized void ended(BootRun ended) {
        if (ended.equals(run)) {
            handOver();
        }
    }

    @Override
    public synchronized void failed(BootRun failed, BootFailure failure) {
        if (!failed.equals(run)) {
            return;
        }
        String reason = failure.reason()
                + Circumstances.keptChanges(kept.changes())
                        .map(named -> " " + named)
                        .orElse("");
        handOver();
        ListenerSettings settings = settings();
        NodeIdentity identity = identity(failed, settings);
        if (settings.flag("localConnector", true)) {
            FailureDetails details = new FailureDetails(
                    failure.trace(),
                    Announcer.application(failed.mainClass(), settings),
                    failed.knowsName() || settings.get("nodeName").isPresent());
            log.guard(
                    "leave the cause of the failure",
                    () -> announcer(identity, settings).leave(reason, details));
        }
        StartupNoticePublisher notices = new StartupNoticePublisher(settings, System::nanoTime, log);
        notices.publishLast(new Notice(identity.name() + " failed to start", reason, true));
        notices.close();
    }

    private ListenerSettings settings() {
        return new ListenerSettings(attributes, System.getProperties(), System.getenv(), log);
    }

    private static Scopes scopes(ListenerSettings settings) {
        return new Scopes(Scopes.APPLICATION, Server.class.getClassLoader(), () -> settings.list("ownJars"));
    }

    private static NodeIdentity identity(BootRun run, ListenerSettings settings) {
        return new NodeIdentity(
                settings, new SapPlatform(scopes(settings)), Path.of("").toAbsolutePath(), run.name(), System.getenv());
    }

    private static Announcer announcer(NodeIdentity identity, ListenerSettings settings) {
        return new Announcer(
                identity,
                CatbellHome.of(Map.of("CATBELL_HOME", settings.get("home").orElse(""))),
                settings.list("announceIn"));
    }
}
