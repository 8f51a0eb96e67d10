package de.hybris.platform.regioncache;

/** Stand-in. Each counter also has a form that takes a type code. */
public interface CacheStatistics {
    long getHits();

    long getHits(Object type);

    long getMisses();

    long getEvictions();
}
