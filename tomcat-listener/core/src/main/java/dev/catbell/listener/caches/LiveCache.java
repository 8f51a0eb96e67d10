package dev.catbell.listener.caches;

import dev.catbell.api.caches.CacheInfo;

/**
 * A cache as it is now.
 *
 * @param identity what holds its entries, so that a cache which is reached in two ways is listed once
 * @param manager tells it from another cache of its name in its scope
 */
record LiveCache(Object identity, String manager, CacheInfo info, Runnable clear) {
    /** The same cache, with its manager named in its scope. */
    LiveCache qualified(String qualifier) {
        return new LiveCache(
                identity,
                manager,
                new CacheInfo(
                        info.name(),
                        info.scope() + " (" + qualifier + ")",
                        info.provider(),
                        info.unit(),
                        info.size(),
                        info.limit(),
                        info.hits(),
                        info.misses(),
                        info.evictions()),
                clear);
    }
}
