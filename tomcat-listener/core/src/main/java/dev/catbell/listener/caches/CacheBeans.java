package dev.catbell.listener.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Survey;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Beans that are one cache each, of a library's own type. */
final class CacheBeans {
    private static final String MANAGER = "bean";
    private static final String ASYNC_CAFFEINE = "com.github.benmanes.caffeine.cache.AsyncCache";
    private static final String GUAVA = "com.google.common.cache.Cache";
    private static final String EHCACHE_3 = "org.ehcache.Cache";

    private CacheBeans() {}

    /** Adds the bean if it is such a cache, unless a manager has it under the name that the application uses. */
    static void add(Scope webapp, String scope, String beanName, Object bean, Survey<LiveCache> survey) {
        Object cache = webapp.isInstance(ASYNC_CAFFEINE, bean) ? Reflect.get(bean, "synchronous") : bean;
        String clear;
        String name = beanName;
        if (webapp.isInstance(NativeCaches.CAFFEINE, cache) || webapp.isInstance(GUAVA, cache)) {
            clear = "invalidateAll";
        } else if (webapp.isInstance(EHCACHE_3, cache)) {
            clear = "clear";
        } else if (webapp.isInstance("javax.cache.Cache", cache)) {
            clear = "clear";
            name = Reflect.get(cache, "getName").toString();
        } else if (webapp.isInstance(Ehcache2Caches.CACHE, cache)) {
            clear = "removeAll";
            name = Reflect.get(cache, "getName").toString();
        } else {
            return;
        }
        if (survey.items().stream().noneMatch(known -> known.identity() == cache)) {
            survey.add(new LiveCache(
                    cache,
                    MANAGER,
                    describe(webapp, scope, name, cache),
                    () -> webapp.run(() -> Reflect.call(cache, clear))));
        }
    }

    /** Adds the caches of an Ehcache 3 manager that is used without JCache. */
    static void addEhcache3(Scope webapp, String scope, String beanName, Object manager, Survey<LiveCache> survey) {
        ((Map<?, ?>) Reflect.get(Reflect.get(manager, "getRuntimeConfiguration"), "getCacheConfigurations"))
                .forEach((alias, configuration) -> {
                    Object cache = Reflect.call(
                            manager,
                            "getCache",
                            alias,
                            Reflect.get(configuration, "getKeyType"),
                            Reflect.get(configuration, "getValueType"));
                    if (cache != null) {
                        survey.add(new LiveCache(
                                cache,
                                beanName,
                                describe(webapp, scope, alias.toString(), cache),
                                () -> webapp.run(() -> Reflect.call(cache, "clear"))));
                    }
                });
    }

    private static CacheInfo describe(Scope webapp, String scope, String name, Object cache) {
        boolean guava = webapp.isInstance(GUAVA, cache);
        if (!guava && !webapp.isInstance(EHCACHE_3, cache)) {
            return NativeCaches.describe(webapp, scope, name, cache);
        }
        // Guava gives zeros where it records nothing.
        Optional<Object> statistics = guava
                ? Optional.of(Reflect.get(cache, "stats"))
                        .filter(counted -> Reflect.number(counted, "requestCount") > 0)
                : Optional.empty();
        Function<String, Long> counter = getter ->
                statistics.map(counted -> Reflect.number(counted, getter)).orElse(CacheInfo.UNKNOWN);
        return new CacheInfo(
                name,
                scope,
                guava ? "Guava" : "Ehcache",
                "entries",
                guava ? Reflect.number(cache, "size") : CacheInfo.UNKNOWN,
                CacheInfo.UNKNOWN,
                counter.apply("hitCount"),
                counter.apply("missCount"),
                counter.apply("evictionCount"));
    }
}
