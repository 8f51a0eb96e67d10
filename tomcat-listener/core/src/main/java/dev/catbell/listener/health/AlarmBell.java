package dev.catbell.listener.health;

import dev.catbell.common.notice.HealthEvent;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.startup.StartupNoticePublisher;
import dev.catbell.listener.startup.StartupTracker;
import org.jspecify.annotations.Nullable;

/** Writes each alarm into the history, and shows a notice for one that rings. */
public final class AlarmBell implements Alarms.Listener {
    private static final int STOP_MILLIS = 1000;

    private final NodeIdentity identity;
    private final ChangeHistory history;
    private final StartupNoticePublisher notices;
    private final StartupTracker startup;
    private final ServerLog log;
    private volatile @Nullable Thread ringing;

    public AlarmBell(
            NodeIdentity identity,
            ChangeHistory history,
            StartupNoticePublisher notices,
            StartupTracker startup,
            ServerLog log) {
        this.identity = identity;
        this.history = history;
        this.notices = notices;
        this.startup = startup;
        this.log = log;
    }

    @Override
    public void tell(HealthEvent event, String title, String evidence) {
        // The start's profiler rings for a start that is stuck.
        HealthEvent told = event == HealthEvent.ALARM && !startup.ended() ? HealthEvent.FURTHER_ALARM : event;
        history.noteOwn(told.journalName(), title, evidence);
        if (told == HealthEvent.ALARM) {
            Notice notice = HealthEvent.notice(identity.name(), title, evidence);
            ringing = DaemonThreads.start(
                    "notice", () -> log.guard("show an alarm", () -> notices.showOtherUnlessWatched(notice)));
        }
    }

    void close() {
        ThreadShutdown.stop(ringing, STOP_MILLIS);
    }
}
