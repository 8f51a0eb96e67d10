package dev.catbell.occ.caches;

import com.github.benmanes.caffeine.cache.CacheLoader;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.github.benmanes.caffeine.cache.Policy;
import com.github.benmanes.caffeine.cache.Ticker;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.Supplier;

final class CaffeineResultCache<K, V> implements ResultCache<K, V> {
    /** Warming begins when this share of the fresh time has passed. */
    private static final double WARMING_AGE = 0.8;

    record Key<K>(String group, K key) {}

    /** A value, and how often it was read since it was loaded. A key that nobody reads is left to expire. */
    record Loaded<V>(V value, LongAdder reads) {}

    private final CacheSettings settings;
    private final Supplier<String> currentGroup;
    private final LoadingCache<Key<K>, Loaded<V>> cache;

    CaffeineResultCache(
            CacheSettings settings,
            Supplier<String> currentGroup,
            BiFunction<String, K, V> query,
            Executor refreshes,
            Ticker ticker) {
        this.settings = settings;
        this.currentGroup = currentGroup;
        this.cache = Caffeine.newBuilder()
                .maximumSize(settings.maxSize())
                .refreshAfterWrite(settings.freshFor())
                .expireAfterWrite(settings.freshFor().plus(settings.staleFor()))
                .recordStats()
                .ticker(ticker)
                // Eviction stays on the calling thread, where slow refreshes cannot hold it up.
                .executor(Runnable::run)
                .build(new CacheLoader<>() {
                    @Override
                    public Loaded<V> load(Key<K> key) {
                        return new Loaded<>(query.apply(key.group(), key.key()), new LongAdder());
                    }

                    @Override
                    public CompletableFuture<Loaded<V>> asyncReload(Key<K> key, Loaded<V> old, Executor caller) {
                        return CompletableFuture.supplyAsync(() -> load(key), refreshes);
                    }
                });
    }

    @Override
    public V get(K key) {
        Loaded<V> loaded = cache.get(new Key<>(currentGroup.get(), key));
        loaded.reads().increment();
        return loaded.value();
    }

    @Override
    public void invalidate(K key) {
        cache.asMap().keySet().removeIf(cached -> cached.key().equals(key));
    }

    /** Starts to load the most read keys that are about to go stale. */
    @SuppressWarnings("FutureReturnValueIgnored") // Caffeine logs a failed refresh, and keeps the old value.
    void warm() {
        if (settings.warmedKeys() == 0) {
            return;
        }
        Policy.FixedRefresh<Key<K>, Loaded<V>> ages =
                cache.policy().refreshAfterWrite().orElseThrow();
        long dueAge = (long) (settings.freshFor().toNanos() * WARMING_AGE);
        cache.asMap().entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue().reads().sum()))
                .filter(reads -> reads.getValue() > 0)
                .sorted(Map.Entry.<Key<K>, Long>comparingByValue().reversed())
                .limit(settings.warmedKeys())
                .map(Map.Entry::getKey)
                .filter(key -> ages.ageOf(key, TimeUnit.NANOSECONDS).orElse(0) >= dueAge)
                .forEach(cache::refresh);
    }

    void resize(OptionalLong maxSize) {
        cache.policy().eviction().orElseThrow().setMaximum(maxSize.orElse(settings.maxSize()));
    }

    @SuppressWarnings("unchecked") // Spring's wrapper is untyped.
    LoadingCache<Object, Object> nativeCache() {
        return (LoadingCache<Object, Object>) (LoadingCache<?, ?>) cache;
    }
}
