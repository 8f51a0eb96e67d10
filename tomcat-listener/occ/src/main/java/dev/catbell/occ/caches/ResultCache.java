package dev.catbell.occ.caches;

/** The cached results of one query. Made by {@link ResultCaches}. */
public interface ResultCache<K, V> {
    /** The result. Simultaneous misses on one key wait for a single load; a failed load is thrown and not kept. */
    V get(K key);

    /** Forgets one key's result, for every user group. */
    void invalidate(K key);
}
