package dev.catbell.occ.caches;

import com.github.benmanes.caffeine.cache.Ticker;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.occ.config.LiveConfig;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.caffeine.CaffeineCache;

/**
 * Makes the bounded caches that queries opt into. It is a {@link CacheManager} so that Catbell can list and clear
 * them; it does not serve {@code @Cacheable}.
 */
public final class ResultCaches implements CacheManager, AutoCloseable {
    private static final Log LOG = LogFactory.getLog(ResultCaches.class);
    private static final int REFRESH_THREADS = 2;

    private final LiveConfig config;
    private final Supplier<String> currentGroup;
    private final Ticker ticker;
    private final Map<String, CaffeineResultCache<?, ?>> caches = new ConcurrentHashMap<>();
    private final Map<String, String> lastRefusedSize = new ConcurrentHashMap<>();
    private final ExecutorService refreshes =
            Executors.newFixedThreadPool(REFRESH_THREADS, new DaemonThreads("cache-refresh"));
    private final ScheduledExecutorService upkeep =
            Executors.newSingleThreadScheduledExecutor(new DaemonThreads("cache-upkeep"));

    /**
     * Starts the upkeep, which warms and resizes the caches once a second.
     *
     * @param currentGroup names the group of the user whose request the calling thread serves
     */
    public ResultCaches(LiveConfig config, Supplier<String> currentGroup) {
        this(config, currentGroup, Ticker.systemTicker(), Duration.ofSeconds(1));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task catches its own failures.
    ResultCaches(LiveConfig config, Supplier<String> currentGroup, Ticker ticker, Duration upkeepPeriod) {
        this.config = config;
        this.currentGroup = currentGroup;
        this.ticker = ticker;
        upkeep.scheduleWithFixedDelay(
                this::keepUp, upkeepPeriod.toNanos(), upkeepPeriod.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Caches a query whose result is the same for every user. */
    public <K, V> ResultCache<K, V> shared(String name, CacheSettings settings, Function<K, V> query) {
        return add(
                name,
                new CaffeineResultCache<K, V>(settings, () -> "", (group, key) -> query.apply(key), refreshes, ticker));
    }

    /**
     * Caches a query whose result depends on the user's group, which becomes part of the key. The query must go by
     * the group that it is given: a refresh runs on a thread that has no user.
     */
    public <K, V> ResultCache<K, V> perGroup(String name, CacheSettings settings, BiFunction<String, K, V> query) {
        return add(name, new CaffeineResultCache<>(settings, currentGroup, query, refreshes, ticker));
    }

    @Override
    public @Nullable Cache getCache(String name) {
        CaffeineResultCache<?, ?> cache = caches.get(name);
        return cache == null ? null : new CaffeineCache(name, cache.nativeCache(), false);
    }

    @Override
    public Collection<String> getCacheNames() {
        return new TreeSet<>(caches.keySet());
    }

    /** Ends the background threads, so that the webapp can be unloaded. */
    @Override
    public void close() {
        upkeep.shutdownNow();
        refreshes.shutdownNow();
        try {
            if (!upkeep.awaitTermination(5, TimeUnit.SECONDS) || !refreshes.awaitTermination(5, TimeUnit.SECONDS)) {
                LOG.warn("A cache refresh is still running, and keeps this webapp in memory until it ends.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private <K, V> ResultCache<K, V> add(String name, CaffeineResultCache<K, V> cache) {
        if (caches.putIfAbsent(name, cache) != null) {
            throw new IllegalArgumentException(
                    "A result cache named " + name + " exists already. Choose another name.");
        }
        return cache;
    }

    void keepUp() {
        caches.forEach((name, cache) -> {
            try {
                cache.resize(configuredSize("catbell.cache." + name + ".size"));
                cache.warm();
            } catch (RuntimeException e) {
                LOG.warn("Could not warm or resize the cache " + name + ".", e);
            }
        });
    }

    private OptionalLong configuredSize(String property) {
        String written = config.get(property);
        if (written != null && written.strip().matches("\\d{1,18}")) {
            return OptionalLong.of(Long.parseLong(written.strip()));
        }
        if (written != null && !written.equals(lastRefusedSize.put(property, written))) {
            LOG.warn(property + " is ignored: it must be a number of entries.");
        }
        return OptionalLong.empty();
    }
}
