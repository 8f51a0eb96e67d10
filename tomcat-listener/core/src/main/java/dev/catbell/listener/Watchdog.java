package dev.catbell.listener;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.host.ThreadShutdown;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** The listener's one standing thread. It does its round every second, and sooner when a change is about to end. */
final class Watchdog {
    private static final long ROUND_MILLIS = 1000;
    private static final long SHORTEST_PAUSE_MILLIS = 20;
    private static final int STOP_MILLIS = 5000;

    private final Thread thread = new DaemonThreads("watchdog").newThread(this::run);
    private final Runnable round;
    private final LongSupplier millisToNextEnd;
    private volatile boolean stopped;

    Watchdog(Runnable round, LongSupplier millisToNextEnd) {
        this.round = round;
        this.millisToNextEnd = millisToNextEnd;
    }

    void start() {
        thread.start();
    }

    /** Brings the next round forward. */
    void wake() {
        LockSupport.unpark(thread);
    }

    /** Brings the next round forward only if a change ends before it. A round costs more than most changes do. */
    void wakeForNextEnd() {
        if (millisToNextEnd.getAsLong() < ROUND_MILLIS) {
            wake();
        }
    }

    /** It is not interrupted, because that would close a file that it is writing. */
    void stop() {
        stopped = true;
        wake();
        ThreadShutdown.await(thread, STOP_MILLIS);
    }

    private void run() {
        while (!stopped) {
            try {
                round.run();
            } catch (Throwable unloggable) {
                // The round logs its own failures, but even that can fail, as when memory is short. Changes must still
                // end.
            }
            long pause = Math.max(SHORTEST_PAUSE_MILLIS, Math.min(ROUND_MILLIS, millisToNextEnd.getAsLong()));
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
        }
    }
}
