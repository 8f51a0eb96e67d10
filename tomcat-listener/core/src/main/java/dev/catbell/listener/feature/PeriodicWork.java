package dev.catbell.listener.feature;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Work that repeats on a thread of its own, so that it holds up no other when it blocks. Nothing that it throws ends it. */
public final class PeriodicWork {
    private static final int STOP_MILLIS = 5000;
    private static final long REST_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long REVIVAL_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final String name;
    private final Duration pause;
    private final Runnable work;
    private volatile long restUntil = System.nanoTime();
    private volatile @Nullable Thread thread;
    private @Nullable Schedule schedule;
    private @Nullable ScheduledFuture<?> extraTurn;

    private record Schedule(ScheduledExecutorService executor, Runnable turn) {}

    /** The thread is named after {@code name}. There is a pause before each turn. */
    public PeriodicWork(String name, Duration pause, Runnable work) {
        this.name = name;
        this.pause = pause;
        this.work = work;
    }

    /** Adds one turn, in place of any that was added before and has not begun. */
    public synchronized void runAfter(long millis) {
        if (schedule != null) {
            if (extraTurn != null) {
                extraTurn.cancel(false);
            }
            extraTurn = schedule.executor().schedule(schedule.turn(), millis, TimeUnit.MILLISECONDS);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A turn never fails, and ends with its executor.
    synchronized void start(ServerLog log) {
        if (schedule != null) {
            return;
        }
        ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1);
        DaemonThreads threads = new DaemonThreads(name);
        executor.setThreadFactory(worker -> {
            Thread created = threads.newThread(worker);
            created.setUncaughtExceptionHandler((dying, thrown) -> revive(executor));
            thread = created;
            return created;
        });
        executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        executor.setRemoveOnCancelPolicy(true);
        Runnable turn = this::turn;
        String what = "do the work of the " + name + " thread";
        schedule = new Schedule(executor, () -> log.guard(what, turn));
        executor.scheduleWithFixedDelay(schedule.turn(), pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** A turn is not interrupted, because that would close a file that it is writing. */
    void stop() {
        synchronized (this) {
            if (schedule != null) {
                schedule.executor().shutdown();
                schedule = null;
            }
        }
        ThreadShutdown.await(thread, STOP_MILLIS);
    }

    private void turn() {
        if (System.nanoTime() - restUntil >= 0) {
            try {
                work.run();
            } catch (OutOfMemoryError e) {
                // Each attempt costs the server full collections.
                restUntil = System.nanoTime() + REST_NANOS;
                throw e;
            }
        }
    }

    /** Even waiting takes memory. When that kills the thread, the executor's one attempt to replace it fails too. */
    private static void revive(ScheduledThreadPoolExecutor executor) {
        while (!executor.isShutdown() && executor.getPoolSize() == 0) {
            try {
                executor.prestartCoreThread();
            } catch (OutOfMemoryError stillFull) {
                LockSupport.parkNanos(REVIVAL_PAUSE_NANOS);
            }
        }
    }
}
