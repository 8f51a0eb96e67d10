package dev.catbell.listener.exceptions;

/** Allows so many things in each second of the clock. It is not thread-safe. */
final class RateLimit {
    private final int perSecond;
    private long second;
    private int used;

    RateLimit(int perSecond) {
        this.perSecond = perSecond;
    }

    boolean allows(long millis) {
        if (millis / 1000 != second) {
            second = millis / 1000;
            used = 0;
        }
        return used++ < perSecond;
    }
}
