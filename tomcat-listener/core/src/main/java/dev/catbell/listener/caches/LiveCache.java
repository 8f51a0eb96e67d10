package dev.catbell.listener.caches;

import dev.catbell.api.caches.CacheInfo;

/**
 * A cache as it is now.
 *
 * @param identity the cache itself, so that one which is reached in two ways is listed once
 */
record LiveCache(Object identity, CacheInfo info, Runnable clear) {}
