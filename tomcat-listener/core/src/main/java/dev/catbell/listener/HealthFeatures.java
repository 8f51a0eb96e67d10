package dev.catbell.listener;

import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.api.requests.RequestsMXBean;
import dev.catbell.common.notice.HealthEvent;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.health.Alarms;
import dev.catbell.listener.health.HealthMonitor;
import dev.catbell.listener.health.RequestThreadPools;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.requests.RequestRecorder;
import dev.catbell.listener.startup.StartupNoticePublisher;
import dev.catbell.listener.startup.StartupTracker;
import dev.catbell.listener.threads.ProcessorMeter;
import dev.catbell.listener.threads.ThreadsService;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** The listener's components for requests, threads and health, wired together. */
final class HealthFeatures {

    private final ListenerSettings settings;
    private final NodeIdentity identity;
    private final ChangeHistory history;
    private final StartupNoticePublisher notices;
    private final StartupTracker startup;
    private final RequestRecorder requests;
    private final ThreadsService threads;
    private final HealthMonitor monitor;
    private volatile @Nullable Thread ringing;

    HealthFeatures(Server server, ListenerComponents components, ChangeHistory history, ServerLog log) {
        settings = components.settings;
        identity = components.identity;
        notices = components.notices;
        startup = components.startup;
        this.history = history;
        RequestThreadPools pools = new RequestThreadPools(new Connectors(server));
        requests = new RequestRecorder(components.observers, components.scopes, components.requests);
        ProcessorMeter meter = new ProcessorMeter();
        threads = new ThreadsService(components.scopes, meter, pools::virtualThreads);
        monitor = new HealthMonitor(
                server, components.scopes, pools, requests, meter, new Alarms(this::tell), startup::ended, log);
    }

    void register(MXBeanRegistry mbeans) {
        mbeans.add(ThreadsMXBean.class, threads);
        mbeans.add(RequestsMXBean.class, requests);
        mbeans.add(HealthMXBean.class, monitor);
    }

    /** Begins, or takes new settings. */
    void configure() {
        setRecording(settings.flag("recording", true));
    }

    void webappsChanged() {
        monitor.webappsChanged();
    }

    void close() {
        setRecording(false);
        ThreadShutdown.stop(ringing, 1000);
    }

    private void setRecording(boolean recording) {
        requests.setRecording(recording);
        monitor.setRecording(recording);
    }

    private void tell(HealthEvent event, String title, String evidence) {
        // The start's profiler rings for a start that is stuck.
        HealthEvent told = event == HealthEvent.ALARM && !startup.ended() ? HealthEvent.FURTHER_ALARM : event;
        history.noteOwn(told.journalName(), title, evidence);
        if (told == HealthEvent.ALARM) {
            ringing = DaemonThreads.start(
                    "notice",
                    () -> notices.showOtherUnlessWatched(HealthEvent.notice(identity.name(), title, evidence)));
        }
    }
}
