package dev.catbell.gui.work;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cancels one piece of background work by an interrupt, and still lets it give its result. */
public final class Interruption {
    private @Nullable Thread worker;
    private boolean requested;

    /** Any thread may call this, also before the work has begun. */
    public synchronized void request() {
        requested = true;
        if (worker != null) {
            worker.interrupt();
        }
    }

    /** Does the work on the calling thread, which is not interrupted afterwards. */
    public <T> T around(Supplier<T> work) {
        synchronized (this) {
            worker = Thread.currentThread();
            if (requested) {
                worker.interrupt();
            }
        }
        try {
            return work.get();
        } finally {
            synchronized (this) {
                worker = null;
                Thread.interrupted();
            }
        }
    }
}
