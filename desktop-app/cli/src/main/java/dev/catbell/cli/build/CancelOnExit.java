package dev.catbell.cli.build;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into an interrupt of the thread that made it, and lets that thread say how it has left things. */
final class CancelOnExit implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 30;

    private final Thread worker = Thread.currentThread();
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final Thread hook = new Thread(this::cancel, "catbell-cancel");
    private volatile boolean happened;

    CancelOnExit() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean happened() {
        return happened;
    }

    @Override
    public void close() {
        closed.complete(true);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook is running, and ends by itself.
        }
    }

    private void cancel() {
        happened = true;
        worker.interrupt();
        closed.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }
}
