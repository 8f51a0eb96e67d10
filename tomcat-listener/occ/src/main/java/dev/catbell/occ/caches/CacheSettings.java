package dev.catbell.occ.caches;

import java.time.Duration;

/**
 * How one result cache behaves.
 *
 * @param maxSize the most entries; {@code catbell.cache.<name>.size} changes it on a running node
 * @param freshFor how long a value is served without asking again
 * @param staleFor how much longer it is still served, while a new one loads in the background
 * @param warmedKeys how many of the most read keys are loaded again before they go stale
 */
public record CacheSettings(long maxSize, Duration freshFor, Duration staleFor, int warmedKeys) {
    public CacheSettings {
        if (maxSize < 1 || freshFor.isNegative() || freshFor.isZero() || staleFor.isNegative() || warmedKeys < 0) {
            throw new IllegalArgumentException(
                    "A result cache needs a size and a fresh time above zero, and no negative setting.");
        }
    }

    /** A cache that serves nothing stale and warms nothing. */
    public static CacheSettings of(long maxSize, Duration freshFor) {
        return new CacheSettings(maxSize, freshFor, Duration.ZERO, 0);
    }

    /** These settings, serving a stale value for this long during a refresh. */
    public CacheSettings servingStaleFor(Duration time) {
        return new CacheSettings(maxSize, freshFor, time, warmedKeys);
    }

    /** These settings, keeping this many of the most read keys warm. */
    public CacheSettings warming(int keys) {
        return new CacheSettings(maxSize, freshFor, staleFor, keys);
    }
}
