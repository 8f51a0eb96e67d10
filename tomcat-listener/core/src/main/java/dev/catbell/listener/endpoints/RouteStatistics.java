package dev.catbell.listener.endpoints;

import dev.catbell.api.endpoints.Usage;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** The calls of one route. Times are kept in buckets an eighth of a doubling wide, so percentiles are within 7%. */
final class RouteStatistics {
    private static final int SUB_BITS = 3;
    private static final int PER_DOUBLING = 1 << SUB_BITS;
    private static final int BUCKETS = bucketOf(Integer.MAX_VALUE) + 1;

    /** With its key, and its entry in a map. */
    static final int BYTES = BUCKETS * Long.BYTES + 160;

    private final AtomicLongArray buckets = new AtomicLongArray(BUCKETS);
    private final AtomicLong errors = new AtomicLong();
    private volatile long lastCall;

    void add(long micros, long time) {
        buckets.incrementAndGet(bucketOf((int) Math.max(0, Math.min(micros, Integer.MAX_VALUE))));
        markReached(time);
    }

    void markReached(long time) {
        if (time > lastCall) {
            lastCall = time;
        }
    }

    void addError() {
        errors.incrementAndGet();
    }

    Usage usage() {
        long[] counts = new long[BUCKETS];
        Arrays.setAll(counts, buckets::get);
        long calls = Arrays.stream(counts).sum();
        return new Usage(
                calls, errors.get(), percentile(counts, calls, 0.5), percentile(counts, calls, 0.95), lastCall);
    }

    private static long percentile(long[] counts, long calls, double share) {
        long left = (long) Math.ceil(calls * share);
        int bucket = 0;
        while (left > counts[bucket]) {
            left -= counts[bucket++];
        }
        return (lowestIn(bucket) + lowestIn(bucket + 1)) / 2;
    }

    private static int bucketOf(int micros) {
        int shift = Math.max(0, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(micros) - SUB_BITS);
        return shift * PER_DOUBLING + (micros >> shift);
    }

    private static long lowestIn(int bucket) {
        int shift = Math.max(0, bucket / PER_DOUBLING - 1);
        return (long) (bucket - shift * PER_DOUBLING) << shift;
    }
}
