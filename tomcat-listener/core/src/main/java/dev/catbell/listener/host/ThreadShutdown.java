package dev.catbell.listener.host;

import org.jspecify.annotations.Nullable;

/** Waits for the listener's own threads, never for long: the server must not hang on one. */
public final class ThreadShutdown {
    private ThreadShutdown() {}

    public static void await(@Nullable Thread thread, int millis) {
        try {
            if (thread != null && !thread.equals(Thread.currentThread())) {
                thread.join(millis);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Interrupts a thread, and waits for its end. */
    public static void stop(@Nullable Thread thread, int millis) {
        if (thread != null) {
            thread.interrupt();
            await(thread, millis);
        }
    }
}
