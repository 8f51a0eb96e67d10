package dev.catbell.relay.host;

import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jgroups.util.DefaultThreadFactory;

/** Makes all of one relay's threads, JGroups' included, so that it can see them end. */
public final class RelayThreads extends DefaultThreadFactory implements Executor {
    /** JGroups has one log factory for all channels, so the thread tells whose line it is. */
    private static final ThreadLocal<RelayLog> LOG = new ThreadLocal<>();

    private static final Duration IDLE = Duration.ofSeconds(30);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final RelayLog relayLog;
    private final DaemonThreads daemons = new DaemonThreads("relay");
    private final Set<Thread> made = ConcurrentHashMap.newKeySet();
    private final ExecutorService pool = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            IDLE.toSeconds(),
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            this,
            (work, closed) -> {
                if (work instanceof Future<?> awaited) {
                    awaited.cancel(false);
                }
            });

    public RelayThreads(RelayLog relayLog) {
        super("relay", true);
        this.relayLog = relayLog;
    }

    /** The log of the relay that the current thread works for. */
    static Optional<RelayLog> currentLog() {
        return Optional.ofNullable(LOG.get());
    }

    /** Starts the work at once. After {@link #close}, it drops it. */
    @Override
    public void execute(Runnable work) {
        pool.execute(work);
    }

    @Override
    protected Thread newThread(Runnable work, String name, String address, String cluster) {
        made.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
        Thread thread = daemons.newThread(() -> {
            LOG.set(relayLog);
            work.run();
        });
        thread.setUncaughtExceptionHandler(
                (dead, failure) -> relayLog.warn("thread", "A relay thread failed: " + failure));
        made.add(thread);
        return thread;
    }

    @Override
    public void renameThread(String name, Thread thread, String address, String cluster) {
        // The names stay, so that a thread dump tells these threads from those of the platform's JGroups.
    }

    /** Interrupts all threads, and waits for their end. */
    public void close() {
        pool.shutdown();
        made.remove(Thread.currentThread());
        made.forEach(Thread::interrupt);
        long end = System.nanoTime() + PATIENCE.toNanos();
        try {
            for (Thread thread : made) {
                TimeUnit.NANOSECONDS.timedJoin(thread, end - System.nanoTime());
                if (thread.isAlive()) {
                    relayLog.warn(
                            "close",
                            thread.getName() + " is still in a call to the server or database, and ends with it.");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
