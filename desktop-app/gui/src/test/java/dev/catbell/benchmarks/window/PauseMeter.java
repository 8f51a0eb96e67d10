package dev.catbell.benchmarks.window;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.app.RunningApp;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Finds the longest time for which the JavaFX thread left a request waiting. */
final class PauseMeter {
    private final AtomicLong longestNanos = new AtomicLong();

    PauseMeter() {
        DaemonThreads.start("pause-meter", () -> {
            while (true) {
                long asked = System.nanoTime();
                longestNanos.accumulateAndGet(RunningApp.onFx(System::nanoTime) - asked, Math::max);
                LockSupport.parkNanos(2_000_000);
            }
        });
    }

    /** The longest pause since the last call. */
    double takeMillis() {
        return longestNanos.getAndSet(0) / 1e6;
    }
}
