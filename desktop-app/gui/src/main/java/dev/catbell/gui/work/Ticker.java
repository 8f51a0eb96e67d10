package dev.catbell.gui.work;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;

/** Repeats something on the JavaFX thread while it is switched on. Unlike an animation, it causes no frames. */
public final class Ticker {
    private final Executor later;
    private final Runnable action;
    private boolean running;
    private boolean scheduled;

    public Ticker(Duration period, Runnable action) {
        this.later = CompletableFuture.delayedExecutor(period.toMillis(), TimeUnit.MILLISECONDS, Platform::runLater);
        this.action = action;
    }

    /** The first tick comes after one period. */
    public void setRunning(boolean run) {
        running = run;
        if (running && !scheduled) {
            scheduled = true;
            later.execute(this::tick);
        }
    }

    private void tick() {
        scheduled = false;
        if (running) {
            action.run();
            setRunning(running);
        }
    }
}
