package dev.catbell.common.threads;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes named threads that never keep the JVM alive, nor hold on to a webapp's class loader. */
public final class DaemonThreads implements ThreadFactory {
    private final String name;
    private final AtomicInteger count = new AtomicInteger();

    /** Threads will be called {@code catbell-<name>-1} and so on. */
    public DaemonThreads(String name) {
        this.name = name;
    }

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "catbell-" + name + "-" + count.incrementAndGet(), 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(DaemonThreads.class.getClassLoader());
        return thread;
    }

    /** Runs work on a new thread, and returns that thread. */
    public static Thread start(String name, Runnable work) {
        Thread thread = new DaemonThreads(name).newThread(work);
        thread.start();
        return thread;
    }
}
