package dev.catbell.listener.profile;

import dev.catbell.api.startup.StartActivity;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.common.notice.StartEvent;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.startup.StartupNoticePublisher;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Tells the user of a redeploy, and of a start that is stuck. Each goes into the history, where a watching app finds
 * it. Without such an app, the node shows the notice itself.
 */
public final class StartAnnouncer {
    private final ListenerSettings settings;
    private final NodeIdentity identity;
    private final ChangeHistory history;
    private final StartupNoticePublisher notices;

    public StartAnnouncer(
            ListenerSettings settings, NodeIdentity identity, ChangeHistory history, StartupNoticePublisher notices) {
        this.settings = settings;
        this.identity = identity;
        this.history = history;
        this.notices = notices;
    }

    void redeployed(StartProfile profile, List<String> problems) {
        if (settings.flag("redeployNotice", true)) {
            String webapps = String.join(", ", profile.redeployed());
            String message = (String.join(" ", problems) + " Took " + Durations.formatMillis(profile.millis()) + ". "
                            + profile.slower())
                    .strip();
            announce(profile.failed() ? StartEvent.DEPLOY_FAILED : StartEvent.DEPLOYED, webapps, message);
        }
    }

    void stalled(StartActivity activity) {
        announce(
                StartEvent.STUCK,
                activity.webapp(),
                activity.place() + " for " + Durations.formatMillis(activity.millis()) + ".");
    }

    void deadlocked(List<StartActivity> activities) {
        String places = activities.stream().map(StartActivity::place).collect(Collectors.joining("; "));
        announce(
                StartEvent.STUCK,
                activities.get(0).webapp(),
                "Deadlock in " + places + ". It will not end; see 'catbell threads'.");
    }

    private void announce(StartEvent event, String webapps, String message) {
        // An app does not ring for what its own user has done.
        notices.taker()
                .filter(taker -> event != StartEvent.STUCK)
                .ifPresentOrElse(
                        taker -> history.note(event.journalName(), webapps, taker, message),
                        () -> history.noteOwn(event.journalName(), webapps, message));
        notices.showOtherUnlessWatched(event.notice(identity.name(), webapps, message));
    }
}
