package dev.catbell.client.caches;

import dev.catbell.api.caches.CacheInfo;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The recent past of one cache on one node, for a chart. Not thread-safe. */
public final class CacheSeries {
    private static final int MAX_POINTS = 300;

    private final Deque<Point> points = new ArrayDeque<>();
    private @Nullable CacheInfo previous;
    private Instant previousTime = Instant.EPOCH;

    /** What happened between two readings. Rates are per second. */
    public record Point(Instant time, long size, double hits, double misses, double evictions) {
        /** From 0 to 1; empty if nothing was looked up. */
        public OptionalDouble hitRate() {
            return hits + misses > 0 ? OptionalDouble.of(hits / (hits + misses)) : OptionalDouble.empty();
        }
    }

    /** Takes a reading. Counters that fell were reset, by a clear or a restart, and count from zero. */
    public void add(Instant time, CacheInfo now) {
        CacheInfo before = previous;
        double seconds = Duration.between(previousTime, time).toMillis() / 1000.0;
        if (before != null && seconds > 0) {
            boolean reset = now.hits() < before.hits()
                    || now.misses() < before.misses()
                    || now.evictions() < before.evictions();
            Function<ToLongFunction<CacheInfo>, Double> rate = counter ->
                    (Math.max(0, counter.applyAsLong(now)) - (reset ? 0 : Math.max(0, counter.applyAsLong(before))))
                            / seconds;
            points.add(new Point(
                    time,
                    now.size(),
                    rate.apply(CacheInfo::hits),
                    rate.apply(CacheInfo::misses),
                    rate.apply(CacheInfo::evictions)));
            if (points.size() > MAX_POINTS) {
                points.remove();
            }
        }
        previous = now;
        previousTime = time;
    }

    /** The last 300 points, oldest first. */
    public List<Point> points() {
        return List.copyOf(points);
    }
}
