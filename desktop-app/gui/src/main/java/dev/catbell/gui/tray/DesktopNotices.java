package dev.catbell.gui.tray;

import dev.catbell.common.notice.Notice;
import dev.catbell.common.notice.Notifier;
import dev.catbell.common.threads.DaemonThreads;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Shows notices one after the other, each by the first way that works. In a flood, the oldest are left out. */
public final class DesktopNotices implements AutoCloseable {
    private static final int MOST_WAITING = 12;

    private final Notifier notifier;
    private final ExecutorService thread = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(MOST_WAITING),
            new DaemonThreads("notice"),
            new ThreadPoolExecutor.DiscardOldestPolicy());

    /** {@code inWindow} is the last resort, and is called on another thread. */
    public DesktopNotices(Notifier preferred, TrayUpdater tray, Consumer<Notice> inWindow) {
        notifier = preferred.or(tray::tell).or(notice -> {
            inWindow.accept(notice);
            return true;
        });
    }

    /** Returns at once. */
    public void show(Notice notice) {
        thread.execute(() -> notifier.show(notice));
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
