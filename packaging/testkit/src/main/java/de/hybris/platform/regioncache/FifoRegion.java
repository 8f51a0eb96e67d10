package de.hybris.platform.regioncache;

import de.hybris.platform.regioncache.region.CacheRegion;
import java.util.ArrayDeque;
import java.util.Deque;

/** A region whose class is not public, as one cannot count on the real ones' being. */
final class FifoRegion implements CacheRegion, CacheStatistics {
    private final String name;
    private final int limit;
    private final Deque<String> keys = new ArrayDeque<>();
    private long hits;
    private long misses;

    FifoRegion(String name, int limit) {
        this.name = name;
        this.limit = limit;
    }

    synchronized void load(String key) {
        if (keys.contains(key)) {
            hits++;
            return;
        }
        misses++;
        keys.add(key);
        if (keys.size() > limit) {
            keys.remove();
        }
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public long getCacheMaxEntries() {
        return limit;
    }

    @Override
    public synchronized long getMaxReachedSize() {
        return keys.size();
    }

    @Override
    public CacheStatistics getCacheRegionStatistics() {
        return this;
    }

    @Override
    public boolean isStatsEnabled() {
        return true;
    }

    @Override
    public synchronized void clearCache() {
        keys.clear();
        hits = 0;
        misses = 0;
    }

    @Override
    public synchronized long getHits() {
        return hits;
    }

    @Override
    public long getHits(Object type) {
        return 0;
    }

    @Override
    public synchronized long getMisses() {
        return misses;
    }

    @Override
    public synchronized long getEvictions() {
        return misses - keys.size();
    }
}
