package dev.catbell.gui.tray;

import dev.catbell.client.nodes.NodeView;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Keeps a {@link Tray} up to date from a thread of its own, so that one which blocks holds up nothing else. */
public final class TrayUpdater implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    /** At login the panel may come up after the app. */
    private static final int INSTALL_ATTEMPTS = 15;

    private static final Duration BETWEEN_ATTEMPTS = Duration.ofSeconds(2);

    private final Tray tray;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(new DaemonThreads("tray"));
    private final AtomicBoolean updateQueued = new AtomicBoolean();
    private volatile TrayState state = TrayState.of(List.of());
    private volatile boolean installed;
    private volatile Instant lastCall = Instant.MAX;

    public TrayUpdater(Tray tray) {
        this.tray = tray;
    }

    /** Tries for half a minute to put the icon in, and returns at once. */
    public void start(Tray.Actions actions) {
        Runnable lost = () -> {
            installed = false;
            actions.lost().run();
        };
        Runnable regained = () -> call(() -> {
            installed = true;
            update();
            actions.regained().run();
        });
        install(
                new Tray.Actions(
                        actions.open(),
                        actions.openChanges(),
                        actions.openBuild(),
                        actions.buildAndRestart(),
                        actions.quit(),
                        lost,
                        regained),
                INSTALL_ATTEMPTS);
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

    /** Shows a balloon; false if there is no working tray with balloons. */
    public boolean tell(Notice notice) {
        boolean possible = works() && tray.hasBalloons();
        if (possible) {
            call(() -> tray.tell(notice));
        }
        return possible;
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private void install(Tray.Actions actions, int attemptsLeft) {
        call(() -> {
            installed = tray.install(actions);
            update();
            if (!installed && attemptsLeft > 1) {
                CompletableFuture.delayedExecutor(BETWEEN_ATTEMPTS.toMillis(), TimeUnit.MILLISECONDS)
                        .execute(() -> install(actions, attemptsLeft - 1));
            }
        });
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
