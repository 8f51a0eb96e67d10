package dev.catbell.listener.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Survey;

/** Tomcat's cache of each webapp's static files. */
final class ResourceCaches implements CacheSource {
    @Override
    public void find(Scope scope, Survey<LiveCache> survey) {
        Object cache = scope.isWebapp() && scope.context().getResources().isCachingAllowed()
                ? Reflect.field(scope.context().getResources(), "cache")
                : null;
        if (cache == null) {
            return;
        }
        long hits = Reflect.number(cache, "getHitCount");
        CacheInfo info = new CacheInfo(
                "static resources",
                scope.versionedName(),
                "Tomcat",
                "KB",
                Reflect.number(cache, "getSize"),
                Reflect.number(cache, "getMaxSize"),
                hits,
                Reflect.number(cache, "getLookupCount") - hits,
                CacheInfo.UNKNOWN);
        survey.add(new LiveCache(cache, "Tomcat", info, () -> Reflect.call(cache, "clear")));
    }
}
