package dev.catbell.gui.tray;

import dev.catbell.client.nodes.NodeView;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Keeps a {@link Tray} up to date from a thread of its own, so that one which blocks holds up nothing else. */
public final class TrayUpdater implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Tray tray;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(new DaemonThreads("tray"));
    private final AtomicBoolean updateQueued = new AtomicBoolean();
    private volatile TrayState state = TrayState.of(List.of());
    private volatile boolean installed;
    private volatile Instant lastCall = Instant.MAX;

    public TrayUpdater(Tray tray) {
        this.tray = tray;
    }

    /** Tries to put the icon in, and returns at once. */
    public void start(Tray.Actions actions) {
        Tray.Actions noticingLoss =
                new Tray.Actions(actions.open(), actions.openChanges(), actions.openBuild(), actions.quit(), () -> {
                    installed = false;
                    actions.lost().run();
                });
        call(() -> {
            installed = tray.install(noticingLoss);
            update();
        });
    }

    /** Whether the icon is in a tray that answers, so that the window can be had back from there. */
    public boolean works() {
        return installed && Instant.now().minus(PATIENCE).isBefore(lastCall);
    }

    /** Shows the nodes, if that changes anything. */
    public void show(List<NodeView> nodes) {
        TrayState next = TrayState.of(nodes);
        if (!next.equals(state)) {
            state = next;
            if (!updateQueued.getAndSet(true)) {
                call(this::update);
            }
        }
    }

    /** Shows a balloon; false if there is no working tray. */
    public boolean tell(Notice notice) {
        if (works()) {
            call(() -> tray.tell(notice));
        }
        return works();
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private void update() {
        updateQueued.set(false);
        if (installed) {
            tray.show(state);
        }
    }

    private void call(Runnable work) {
        try {
            thread.execute(() -> {
                lastCall = Instant.now();
                try {
                    work.run();
                } catch (RuntimeException | LinkageError broken) {
                    installed = false;
                }
                lastCall = Instant.MAX;
            });
        } catch (RejectedExecutionException quitting) {
            installed = false;
        }
    }
}
