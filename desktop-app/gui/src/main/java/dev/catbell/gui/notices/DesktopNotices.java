package dev.catbell.gui.notices;

import dev.catbell.common.notice.Notice;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.settings.NoticeKind;
import dev.catbell.gui.settings.SettingsStore;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.toasts.Toasts;
import dev.catbell.gui.tray.TrayUpdater;
import dev.catbell.gui.widgets.Tone;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;

/** Shows notices one after the other, each by the first way that works. In a flood, the oldest are left out. */
public final class DesktopNotices implements AutoCloseable {
    private static final int MOST_WAITING = 12;

    private final OfferingNotifier notifier;
    private final SettingsStore settings;
    private final Toasts toasts;
    private final ExecutorService thread = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(MOST_WAITING),
            new DaemonThreads("notice"),
            new ThreadPoolExecutor.DiscardOldestPolicy());

    /** A toast in the window is the last resort. */
    public DesktopNotices(OfferingNotifier preferred, TrayUpdater tray, Toasts toasts, SettingsStore settings) {
        this.settings = settings;
        this.toasts = toasts;
        notifier = preferred.or(OfferingNotifier.plain(tray::tell)).or((notice, offer) -> {
            Tone tone = notice.failure() ? Tone.DANGER : Tone.PLAIN;
            Platform.runLater(
                    () -> toasts.show(new Toast(tone, notice.title(), List.of(), List.of(notice.message()), offer)));
            return true;
        });
    }

    /** Shows a notice unless the user has turned its kind off. Returns at once. */
    public void show(NoticeKind kind, Notice notice, Optional<Toast.Offer> offer) {
        if (settings.get().preferences().shows(kind)) {
            thread.execute(() -> notifier.show(notice, offer));
        }
    }

    /** Takes a notice out of the window, if it was shown there. It waits its turn, since the notice may not be shown yet. */
    public void withdraw(Notice notice) {
        thread.execute(() -> Platform.runLater(() -> toasts.withdraw(notice.title())));
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
