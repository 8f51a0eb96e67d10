package dev.catbell.listener;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.node.Hook;
import dev.catbell.api.node.NodeState;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.boot.BootApplication;
import dev.catbell.listener.boot.BootFailure;
import dev.catbell.listener.boot.BootStart;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.PeriodicWork;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import dev.catbell.listener.profile.EarlyRecording;
import dev.catbell.listener.record.RunEnd;
import dev.catbell.listener.startup.LoggedFaults;
import dev.catbell.listener.startup.ObservedStart;
import dev.catbell.listener.startup.ShutdownPort;
import dev.catbell.listener.startup.WebappEvents;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** One run of the listener in one server, from its start to its stop. Nothing that fails here reaches the server. */
final class RunningCatbell implements WebappEvents, BootStart.Observer {
    private static final int CONNECTOR_MILLIS = 5000;

    private final Server server;
    private final ServerLog log;
    private final ListenerComponents components;
    private final @Nullable BootApplication boot;
    private final @Nullable BootStart bootStart;
    private final PeriodicWork watchdog = new PeriodicWork("watchdog", Duration.ofSeconds(1), this::round);
    private final ShutdownPort shutdownPort;
    private final StartFailure failure;
    private final LoggedFaults loggedFaults = new LoggedFaults();
    private final Thread exitHook = new DaemonThreads("exit").newThread(this::jvmExits);
    private final AtomicBoolean stopped = new AtomicBoolean();
    private final AtomicBoolean timesToRemember = new AtomicBoolean();
    private volatile @Nullable Thread connecting;

    private volatile boolean stopDue;
    private volatile Runnable afterStop = () -> {};

    private RunningCatbell(Server server, Map<String, String> attributes, boolean attached, ServerLog log) {
        this.server = server;
        this.log = log;
        shutdownPort = new ShutdownPort(server);
        boot = BootApplication.of(server).orElse(null);
        bootStart = boot == null ? null : boot.start();
        components = new ListenerComponents(
                server, boot, ObservedStart.of(server, boot, attached), attributes, this, Feature.of(watchdog), log);
        failure = new StartFailure(components, boot);
    }

    /**
     * Starts, unless a listener runs in this JVM already.
     *
     * @param attached whether the user has attached it, so that a start which is over is no news
     * @param early the profile of a Spring Boot start up to here
     */
    static Optional<RunningCatbell> start(
            Server server,
            Map<String, String> attributes,
            boolean attached,
            @Nullable EarlyRecording early,
            ServerLog log) {
        RunningCatbell catbell = new RunningCatbell(server, attributes, attached, log);
        if (!catbell.components.mbeans.claim(catbell.components.node)) {
            log.write(System.Logger.Level.INFO, "A listener runs in this JVM already, so this one stays idle.");
            return Optional.empty();
        }
        catbell.begin(attached, early);
        return Optional.of(catbell);
    }

    /** Follows the server's own life. */
    void on(String event) {
        switch (event) {
            case Lifecycle.AFTER_START_EVENT -> {
                if (!applicationStarts()) {
                    serverStarted();
                }
            }
            case Lifecycle.BEFORE_STOP_EVENT -> {
                if (bootStart != null && bootStart.isUnderWay()) {
                    bootStart.expectFailure();
                } else {
                    serverStops();
                }
            }
            case Lifecycle.AFTER_STOP_EVENT, Lifecycle.BEFORE_DESTROY_EVENT -> stopOnceSettled();
            default -> {}
        }
    }

    @Override
    public void applicationReady() {
        // What was read of the webapp until now may lack the beans that came later.
        components.routes.readAgain();
        components.webapps.applicationReady();
        serverStarted();
        stopIfDue();
    }

    @Override
    public void applicationFailed(BootFailure cause) {
        failure.note(
                cause.reason()
                        + loggedFaults
                                .before(cause, requireNonNull(boot)::masked)
                                .map(" "::concat)
                                .orElse(""),
                cause.trace());
        stop();
    }

    @Override
    public void applicationClosed() {
        stopIfDue();
    }

    /** Stops now, or when Spring Boot has told how its start ended: it destroys its beans and Tomcat before it does. */
    void stopOnceSettled() {
        stopDue = true;
        if (!applicationStarts()) {
            stop();
        }
    }

    /** Sets what runs when the listener has stopped, which it may have done already. */
    void whenStopped(Runnable action) {
        afterStop = action;
        if (stopped.get()) {
            action.run();
        }
    }

    /** Waits for the local connector, and tells why the app cannot find this node, if it cannot. */
    Optional<String> awaitAnnouncement() {
        ThreadShutdown.await(connecting, CONNECTOR_MILLIS);
        return components.announcer.hook().filter(hook -> !hook.found()).map(Hook::detail);
    }

    boolean isStopped() {
        return stopped.get();
    }

    boolean gaveUp() {
        return failure.happened();
    }

    @Override
    public void webappStarting(Context webapp) {
        components.profiler.webappStarting(webapp);
    }

    @Override
    public void loaderStarted(ClassLoader loader) {
        if (components.platform.findLoader(loader)) {
            refreshChanges();
        }
    }

    @Override
    public void webappsChanged() {
        if (!stopped.get()) {
            attachPlatform();
            components.features.webappsChanged();
        }
    }

    @Override
    public void webappStopped() {
        components.routes.releaseLeaving();
    }

    /** Leaves no thread, MBean, valve or changed value behind. */
    void stop() {
        if (stopped.getAndSet(true)) {
            return;
        }
        boolean serverGoesOn = components.startup.state() != NodeState.STOPPING
                && !failure.happened()
                && server.getState().isAvailable();
        components.startup.stopping();
        announceState();
        log.guard("end the periodic work", components.features::stopWork);
        log.guard("end the record", () -> components.record.end(serverGoesOn ? RunEnd.DETACHED : RunEnd.STOPPED));
        if (bootStart != null) {
            log.guard("let go of the application", bootStart::close);
        }
        closeConnector();
        components.features.close();
        log.guard("let go of the webapps", components.webapps::detach);
        components.notices.close();
        log.guard("release the journal", components.folder::close);
        log.guard("unregister the MBeans", components.mbeans::removeAll);
        try {
            Runtime.getRuntime().removeShutdownHook(exitHook);
        } catch (IllegalStateException exitingAlready) {
            // The hook then finds nothing left to do.
        }
        afterStop.run();
    }

    private boolean applicationStarts() {
        return bootStart != null && bootStart.isUnderWay();
    }

    private void stopIfDue() {
        if (stopDue) {
            stop();
        }
    }

    private void begin(boolean attached, @Nullable EarlyRecording early) {
        // Inside SAP Commerce the platform is up already, and its config has settings for all that follows.
        log.guard("look for SAP Commerce", () -> {
            components.platform.findLoader(RunningCatbell.class.getClassLoader());
            components.platform.attach(tenant -> components.settings.fallBackOn(tenant.values()));
        });
        log.guard("choose the journal's folder", components::chooseJournal);
        components.features.publish(components.mbeans);
        log.guard("replay the journal", components.engine::replay);
        if (early != null && components.startup.isWhole()) {
            log.guard("go on with the profiling", () -> components.profiler.serverStarting(early));
        } else if (bootStart != null && components.startup.restartBegan().isPresent()) {
            long began = components.startup.restartBegan().getAsLong();
            bootStart
                    .starter()
                    .ifPresent(thread -> log.guard(
                            "begin the profiling", () -> components.profiler.applicationRestarting(thread, began)));
        } else if (boot == null
                && !attached
                && server.getState() != LifecycleState.STARTED
                && components.startup.isWhole()) {
            // The profiler takes the calling thread for the starting one, and counts from the JVM's start.
            log.guard("begin the profiling", components.profiler::serverStarting);
        }
        log.guard("follow the webapps", components.webapps::attach);
        components.features.configure();
        log.guard("watch for the JVM's exit", () -> Runtime.getRuntime().addShutdownHook(exitHook));
        if (components.settings.flag("localConnector", true)) {
            connecting = DaemonThreads.start(
                    "connector", () -> log.guard("open the local connector", components.announcer::open));
        }
        components.features.startWork();
        if (bootStart != null) {
            log.guard("follow the application's start", () -> bootStart.observe(this, log));
            if (bootStart.isUnderWay() && components.settings.flag("recording", true)) {
                log.guard("read the start's warnings", () -> loggedFaults.listen(components.logs, bootStart));
            }
        }
    }

    private void attachPlatform() {
        if (components.platform.present()) {
            log.guard("attach to SAP Commerce", () -> {
                if (components.platform.attach(tenant -> components.settings.fallBackOn(tenant.values()))) {
                    components.features.configure();
                    refreshChanges();
                }
            });
        }
    }

    private void refreshChanges() {
        log.guard("apply the active changes", components.engine::refresh);
    }

    private void serverStarted() {
        webappsChanged();
        components.webapps.checkDeferredServlets();
        components.startup.serverStarted();
        finishStartup();
        shutdownPort.serverStarted();
    }

    private void serverStops() {
        if (server.getState() == LifecycleState.FAILED && !components.startup.ended()) {
            failure.noteTomcats();
        } else if (shutdownPort.causesStop()) {
            failure.note(
                    "The shutdown port " + server.getPort()
                            + " could not be opened; the server may be running already.",
                    "");
        }
        components.startup.stopping();
        announceState();
    }

    /** Tomcat sends no event when it fails before its start, or is ended during it. */
    private void jvmExits() {
        log.guard("offer the journal to the next start", components.folder::offer);
        if (bootStart != null) {
            log.guard("note the exit", bootStart::checkExit);
        }
        if (boot != null && boot.drainsAtExit()) {
            // The node stays for as long as its requests drain, and ends with its Tomcat.
            return;
        }
        if (!components.startup.ended()) {
            if (server.getState() == LifecycleState.FAILED) {
                failure.noteTomcats();
            }
            endWithJvm();
        } else if (boot != null) {
            // Without its shutdown hook, Spring Boot never stops Tomcat.
            endWithJvm();
        } else {
            components.startup.stopping();
        }
    }

    private void endWithJvm() {
        closeConnector();
        log.guard("end the record", () -> components.record.end(RunEnd.EXITED));
    }

    private void closeConnector() {
        ThreadShutdown.await(connecting, CONNECTOR_MILLIS);
        log.guard(
                "close the local connector",
                bootStart == null
                        ? failure::closeAnnouncement
                        : () -> requireNonNull(bootStart).afterTelling(failure::closeAnnouncement));
    }

    private void finishStartup() {
        if (components.node.finishStartup()) {
            timesToRemember.set(true);
            watchdog.runAfter(0);
        }
        announceState();
    }

    private void announceState() {
        log.guard("notify of the state", () -> components.mbeans.announce(components.node));
    }

    private void round() {
        log.guard("watch the start", () -> {
            finishStartup();
            components.notices.showUnlessWatched();
            if (timesToRemember.getAndSet(false)) {
                components.startup.remember();
            }
        });
        log.guard("follow the start of webapps", () -> {
            components.webapps.tidyUp();
            if (components.startup.state() == NodeState.READY || components.startup.state() == NodeState.FAILED) {
                attachPlatform();
            }
        });
        log.guard("announce this node", components.announcer::refresh);
        if (bootStart != null) {
            // Last, because it may stop the listener.
            log.guard("watch the application's start", bootStart::check);
        }
    }
}
