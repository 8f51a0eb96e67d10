package dev.catbell.listener.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javax.management.ObjectName;

/** Reads the numbers of the cache implementations that the listener knows. */
final class NativeCaches {
    static final String CAFFEINE = "com.github.benmanes.caffeine.cache.Cache";
    private static final String ENTRIES = "entries";
    private static final long UNKNOWN = CacheInfo.UNKNOWN;

    private NativeCaches() {}

    /** Describes any cache. Of an unknown kind, only the name is told. */
    static CacheInfo describe(Scope webapp, String scope, String name, Object cache) {
        if (webapp.isInstance(CAFFEINE, cache)) {
            return caffeine(scope, name, cache);
        }
        if (webapp.isInstance("javax.cache.Cache", cache)) {
            return jcache(webapp, scope, name, cache);
        }
        if (webapp.isInstance(Ehcache2Caches.CACHE, cache)) {
            return Ehcache2Caches.describe(scope, name, cache);
        }
        return isPlainMap(cache)
                ? new CacheInfo(
                        name,
                        scope,
                        "Spring",
                        ENTRIES,
                        ((Map<?, ?>) cache).size(),
                        CacheInfo.UNBOUNDED,
                        UNKNOWN,
                        UNKNOWN,
                        UNKNOWN)
                : new CacheInfo(name, scope, "Spring", ENTRIES, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN);
    }

    /** Whether an object is known to hold one cache's entries. Redis's native object is a connection that all share. */
    static boolean holdsOneCache(Scope webapp, Object cache) {
        return isPlainMap(cache)
                || Stream.of(CAFFEINE, "javax.cache.Cache", Ehcache2Caches.CACHE)
                        .anyMatch(type -> webapp.isInstance(type, cache));
    }

    /** Any other map may have a limit of its own, or be Hazelcast's or Redisson's, whose size costs a remote call. */
    private static boolean isPlainMap(Object cache) {
        return Set.<Class<?>>of(ConcurrentHashMap.class, ConcurrentSkipListMap.class, HashMap.class)
                .contains(cache.getClass());
    }

    /** A manager's URI or a cache's name, as JCache writes it into an MBean's name. */
    static String inMBeanName(Object text) {
        return text.toString().replaceAll("[,:=\n*?\"]", ".");
    }

    private static CacheInfo caffeine(String scope, String name, Object cache) {
        Object policy = Reflect.get(cache, "policy");
        Optional<?> eviction = (Optional<?>) Reflect.get(policy, "eviction");
        boolean weighted =
                eviction.filter(bounded -> Reflect.is(bounded, "isWeighted")).isPresent();
        long size = weighted
                ? ((OptionalLong) Reflect.get(eviction.orElseThrow(), "weightedSize")).orElse(UNKNOWN)
                : Reflect.number(cache, "estimatedSize");
        Object statistics = Reflect.get(cache, "stats");
        ToLongFunction<String> counter =
                getter -> Reflect.is(policy, "isRecordingStats") ? Reflect.number(statistics, getter) : UNKNOWN;
        return new CacheInfo(
                name,
                scope,
                "Caffeine",
                weighted ? "weight" : ENTRIES,
                size,
                eviction.map(bounded -> Reflect.number(bounded, "getMaximum")).orElse(CacheInfo.UNBOUNDED),
                counter.applyAsLong("hitCount"),
                counter.applyAsLong("missCount"),
                counter.applyAsLong("evictionCount"));
    }

    /** The standard tells counters, through an MBean, but neither size nor limit. Caffeine's provider tells those. */
    private static CacheInfo jcache(Scope webapp, String scope, String name, Object cache) {
        String manager = inMBeanName(Reflect.get(Reflect.get(cache, "getCacheManager"), "getURI"));
        Optional<ObjectName> statistics = MBeans.names("javax.cache:type=CacheStatistics,*").stream()
                .filter(mbean -> manager.equals(mbean.getKeyProperty("CacheManager"))
                        && inMBeanName(name).equals(mbean.getKeyProperty("Cache")))
                .findFirst();
        ToLongFunction<String> counter = attribute -> statistics
                .flatMap(mbean -> MBeans.attribute(mbean, attribute))
                .map(value -> ((Number) value).longValue())
                .orElse(UNKNOWN);
        Optional<CacheInfo> inner = webapp.find(CAFFEINE)
                .filter(type -> cache.getClass().getName().startsWith("com.github.benmanes."))
                .map(type -> caffeine(scope, name, Reflect.get(cache, "unwrap", type)));
        return new CacheInfo(
                name,
                scope,
                "JCache",
                inner.map(CacheInfo::unit).orElse(ENTRIES),
                inner.map(CacheInfo::size).orElse(UNKNOWN),
                inner.map(CacheInfo::limit).orElse(UNKNOWN),
                counter.applyAsLong("CacheHits"),
                counter.applyAsLong("CacheMisses"),
                counter.applyAsLong("CacheEvictions"));
    }
}
