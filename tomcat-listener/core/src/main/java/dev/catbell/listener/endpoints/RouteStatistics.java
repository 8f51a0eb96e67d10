package dev.catbell.listener.endpoints;

import dev.catbell.api.endpoints.Usage;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** The calls of one route. Times are kept in buckets an eighth of a doubling wide, so percentiles are within 7%. */
final class RouteStatistics {
    private static final int SUB_BITS = 3;
    private static final int PER_DOUBLING = 1 << SUB_BITS;
    private static final int BUCKETS = bucketOf(Integer.MAX_VALUE) + 1;

    private final String path;
    private final AtomicLongArray buckets = new AtomicLongArray(BUCKETS);
    private final AtomicLong errors = new AtomicLong();
    private volatile long lastCall;

    RouteStatistics(String path) {
        this.path = path;
    }

    /** The route's whole pattern. */
    String path() {
        return path;
    }

    void add(long micros, long time) {
        buckets.incrementAndGet(bucketOf((int) Math.max(0, Math.min(micros, Integer.MAX_VALUE))));
        if (time > lastCall) {
            lastCall = time;
        }
    }

    void addError() {
        errors.incrementAndGet();
    }

    /** The usage of several routes together. */
    static Usage usage(List<RouteStatistics> routes) {
        if (routes.isEmpty()) {
            return Usage.NONE;
        }
        long[] counts = new long[BUCKETS];
        Arrays.setAll(
                counts,
                bucket -> routes.stream()
                        .mapToLong(route -> route.buckets.get(bucket))
                        .sum());
        long calls = Arrays.stream(counts).sum();
        return new Usage(
                calls,
                routes.stream().mapToLong(route -> route.errors.get()).sum(),
                percentile(counts, calls, 0.5),
                percentile(counts, calls, 0.95),
                routes.stream().mapToLong(route -> route.lastCall).max().orElse(0));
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
