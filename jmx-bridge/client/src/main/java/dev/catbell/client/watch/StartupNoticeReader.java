package dev.catbell.client.watch;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.StartupNotice;
import dev.catbell.common.notice.Notice;
import java.util.Optional;

/** Decides which start-up notices this app shows, so that each appears once on this desktop. */
final class StartupNoticeReader {
    private static final long JUST_ENDED_MILLIS = 2L * NodeMXBean.WATCH_SECONDS * 1000;

    private final RecentKeys<String> seenStarting = new RecentKeys<>();
    private final RecentKeys<String> dealtWith = new RecentKeys<>();

    Optional<Notice> noticeFor(NodeStatus status, boolean onThisMachine) {
        StartupNotice notice = status.notice();
        if (notice == null) {
            seenStarting.add(status.startId());
            return Optional.empty();
        }
        boolean news = seenStarting.contains(status.startId())
                || status.uptimeMillis() - status.startupMillis() < JUST_ENDED_MILLIS;
        // What a remote node shows by itself, it shows on another desktop.
        boolean ours = notice.leftToWatchers() || !onThisMachine;
        // A status from just before this app took the notice over may arrive late, so "not ours" is never final.
        return news && ours && dealtWith.add(status.startId())
                ? Optional.of(new Notice(notice.title(), notice.message(), notice.failure()))
                : Optional.empty();
    }
}
