package dev.catbell.listener.http;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Shuts an address out for the rest of a minute in which it has given too many wrong tokens. */
final class FailedAttempts {
    static final int WINDOW_SECONDS = 60;
    static final int MOST_FAILURES = 10;
    private static final int MOST_ADDRESSES = 10_000;

    private final Map<String, Failures> byAddress = new LinkedHashMap<>();
    private final LongSupplier nanos;

    FailedAttempts(LongSupplier nanos) {
        this.nanos = nanos;
    }

    private record Failures(long since, int count) {}

    synchronized boolean isShutOut(String address) {
        return current(address).count() >= MOST_FAILURES;
    }

    synchronized void add(String address) {
        Failures known = current(address);
        byAddress.remove(address);
        byAddress.put(address, new Failures(known.since(), known.count() + 1));
        if (byAddress.size() > MOST_ADDRESSES) {
            byAddress.remove(byAddress.keySet().iterator().next());
        }
    }

    private Failures current(String address) {
        Failures known = byAddress.get(address);
        long now = nanos.getAsLong();
        return known != null && now - known.since() < TimeUnit.SECONDS.toNanos(WINDOW_SECONDS)
                ? known
                : new Failures(now, 0);
    }
}
