package dev.catbell.listener.health;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.host.ThreadShutdown;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A thread that repeats some work with a pause before each turn. */
final class PeriodicThread {

    private static final int STOP_MILLIS = 2000;

    private final Thread thread;
    private volatile boolean stopped;

    private PeriodicThread(String name, Duration pause, Runnable work) {
        thread = new DaemonThreads(name).newThread(() -> repeat(pause, work));
    }

    static PeriodicThread start(String name, Duration pause, Runnable work) {
        PeriodicThread periodic = new PeriodicThread(name, pause, work);
        periodic.thread.start();
        return periodic;
    }

    /** It is not interrupted, because that would close the history if it is being written. */
    void stop() {
        stopped = true;
        LockSupport.unpark(thread);
        ThreadShutdown.await(thread, STOP_MILLIS);
    }

    private void repeat(Duration pause, Runnable work) {
        for (LockSupport.parkNanos(pause.toNanos()); !stopped; LockSupport.parkNanos(pause.toNanos())) {
            try {
                work.run();
            } catch (Throwable unloggable) {
                // The work logs its own failures, but even that fails when memory is short, which is when it is needed.
            }
        }
    }
}
