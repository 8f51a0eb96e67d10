package dev.catbell.listener.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Survey;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The caches of every Ehcache 2 manager, also of those that are no beans, such as Hibernate's. */
final class Ehcache2Caches implements CacheSource {
    static final String CACHE = "net.sf.ehcache.Ehcache";

    @Override
    public void find(Scope scope, Survey<LiveCache> survey) {
        // SAP Commerce builds its regions on Ehcache, and those are listed already.
        Set<String> regions = survey.items().stream()
                .map(LiveCache::info)
                .filter(cache -> cache.provider().equals(RegionCaches.PROVIDER))
                .map(CacheInfo::name)
                .collect(Collectors.toSet());
        for (Object manager : scope.find("net.sf.ehcache.CacheManager")
                .map(type -> Reflect.items(Reflect.field(type, "ALL_CACHE_MANAGERS")))
                .orElse(List.of())) {
            for (String name : Reflect.texts(manager, "getCacheNames")) {
                survey.attempt(scope.name(), "the cache '" + name + "'", () -> {
                    Object cache = regions.contains(name) ? null : Reflect.call(manager, "getEhcache", name);
                    if (cache != null) {
                        survey.add(new LiveCache(
                                cache,
                                Reflect.get(manager, "getName").toString(),
                                describe(scope.versionedName(), name, cache),
                                () -> scope.run(() -> Reflect.call(cache, "removeAll"))));
                    }
                });
            }
        }
    }

    /** Size and limit are those of the heap tier. A cache that Terracotta distributes is not asked for either. */
    static CacheInfo describe(String scope, String name, Object cache) {
        Object configuration = Reflect.get(cache, "getCacheConfiguration");
        boolean distributed = Reflect.is(configuration, "isTerracottaClustered");
        // Before 2.7, asking for the statistics counts every entry.
        boolean cheapCounters = Reflect.find(
                        "net.sf.ehcache.statistics.StatisticsGateway",
                        cache.getClass().getClassLoader())
                .isPresent();
        ToLongFunction<String> counter = getter ->
                cheapCounters ? Reflect.number(Reflect.get(cache, "getStatistics"), getter) : CacheInfo.UNKNOWN;
        return new CacheInfo(
                name,
                scope,
                "Ehcache",
                "entries",
                distributed ? CacheInfo.UNKNOWN : Reflect.number(cache, "getMemoryStoreSize"),
                distributed ? CacheInfo.UNKNOWN : limit(cache, configuration),
                counter.applyAsLong("cacheHitCount"),
                counter.applyAsLong("cacheMissCount"),
                counter.applyAsLong("cacheEvictedCount"));
    }

    private static long limit(Object cache, Object configuration) {
        long entries = Reflect.number(configuration, "getMaxElementsInMemory");
        if (entries > 0) {
            return entries;
        }
        boolean boundedInBytes = Reflect.has(configuration, "getMaxBytesLocalHeap")
                && (Reflect.number(configuration, "getMaxBytesLocalHeap") > 0
                        || Reflect.number(
                                        Reflect.get(Reflect.get(cache, "getCacheManager"), "getConfiguration"),
                                        "getMaxBytesLocalHeap")
                                > 0);
        return boundedInBytes ? CacheInfo.UNKNOWN : CacheInfo.UNBOUNDED;
    }
}
