package dev.catbell.listener.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.List;

/** Tomcat's cache of each webapp's static files. */
final class ResourceCaches implements CacheSource {
    @Override
    public List<LiveCache> find(Scope scope) {
        Object cache = scope.isWebapp() && scope.context().getResources().isCachingAllowed()
                ? Reflect.field(scope.context().getResources(), "cache")
                : null;
        if (cache == null) {
            return List.of();
        }
        long hits = Reflect.number(cache, "getHitCount");
        CacheInfo info = new CacheInfo(
                "static resources",
                scope.name(),
                "Tomcat",
                "KB",
                Reflect.number(cache, "getSize"),
                Reflect.number(cache, "getMaxSize"),
                hits,
                Reflect.number(cache, "getLookupCount") - hits,
                CacheInfo.UNKNOWN);
        return List.of(new LiveCache(cache, info, () -> Reflect.call(cache, "clear")));
    }
}
