package dev.catbell.gui.app;

import dev.catbell.client.internal.requests.NodeUrls;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.notice.StartEvent;
import dev.catbell.gui.nodes.DesktopListener;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.notices.DesktopNotices;
import dev.catbell.gui.settings.NoticeKind;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.tray.TrayUpdater;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;

/** Passes what is seen of the nodes on to the tray and the notices, and gives a start's notice its next step. */
final class NoticeOffers implements DesktopListener {
    private final TrayUpdater tray;
    private final DesktopNotices notices;
    private final Consumer<URI> browse;
    private final Consumer<NodeScope> showFailure;
    private final Runnable showHealth;

    /** The actions are run on the JavaFX thread. */
    NoticeOffers(
            TrayUpdater tray,
            DesktopNotices notices,
            Consumer<URI> browse,
            Consumer<NodeScope> showFailure,
            Runnable showHealth) {
        this.showHealth = showHealth;
        this.tray = tray;
        this.notices = notices;
        this.browse = browse;
        this.showFailure = showFailure;
    }

    @Override
    public void nodes(List<NodeView> nodes) {
        tray.show(nodes);
    }

    @Override
    public void startEnded(Notice notice, NodeView node, NodeScope scope) {
        if (notice.failure()) {
            notices.show(
                    NoticeKind.FAILED_START,
                    notice,
                    Optional.of(offer("Show the error", () -> showFailure.accept(scope))));
        } else {
            notices.show(
                    NoticeKind.READY,
                    notice,
                    NodeUrls.mainWebapp(node).map(page -> offer("Open", () -> browse.accept(page))));
        }
    }

    @Override
    public void startEvent(StartEvent event, Notice notice, String webapps, NodeView node, NodeScope scope) {
        Optional<Toast.Offer> next =
                switch (event) {
                    case DEPLOYED ->
                        NodeUrls.mainWebappAmong(node, webapps).map(page -> offer("Open", () -> browse.accept(page)));
                    case DEPLOY_FAILED -> Optional.of(offer("Show the error", () -> showFailure.accept(scope)));
                    case STUCK -> Optional.empty();
                };
        notices.show(event == StartEvent.STUCK ? NoticeKind.FAILED_START : NoticeKind.REDEPLOY, notice, next);
    }

    @Override
    public void alarm(Notice notice) {
        notices.show(NoticeKind.ALARM, notice, Optional.of(offer("Show the health", showHealth)));
    }

    @Override
    public void alarmEnded(Notice notice) {
        notices.withdraw(notice);
    }

    @Override
    public void changed(Notice notice) {
        notices.show(NoticeKind.CHANGES, notice, Optional.empty());
    }

    private static Toast.Offer offer(String verb, Runnable action) {
        return new Toast.Offer(verb, () -> Platform.runLater(action));
    }
}
