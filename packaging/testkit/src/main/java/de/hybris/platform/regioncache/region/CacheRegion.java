package de.hybris.platform.regioncache.region;

import de.hybris.platform.regioncache.CacheStatistics;

/** Stand-in. */
public interface CacheRegion {
    String getName();

    long getCacheMaxEntries();

    /** The current size, despite the name. */
    long getMaxReachedSize();

    CacheStatistics getCacheRegionStatistics();

    boolean isStatsEnabled();

    /** Also resets the statistics. */
    void clearCache();
}
