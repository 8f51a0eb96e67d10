package dev.catbell.listener.host;

import java.util.concurrent.atomic.AtomicLong;

/** Some bytes of a {@link Budget}, from which things are paid. Any thread may use it. */
public final class Allowance {
    private final AtomicLong left;

    public Allowance(long bytes) {
        left = new AtomicLong(bytes);
    }

    /** Takes these bytes, if that many are left. */
    public boolean take(long bytes) {
        for (long before = left.get(); before >= bytes; before = left.get()) {
            if (left.compareAndSet(before, before - bytes)) {
                return true;
            }
        }
        return false;
    }

    public void giveBack(long bytes) {
        left.addAndGet(bytes);
    }

    public long left() {
        return left.get();
    }
}
