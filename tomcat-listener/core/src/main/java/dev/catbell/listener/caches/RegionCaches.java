package dev.catbell.listener.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.node.Hook;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.Survey;
import dev.catbell.listener.sap.SapPlatform;
import java.util.List;
import java.util.function.ToLongFunction;

/** SAP Commerce's cache regions, through its cache controller. */
final class RegionCaches implements CacheSource {
    static final String PROVIDER = "SAP region";

    /** Its configured size is ignored by the platform. */
    private static final String UNLIMITED_REGION = "typesystemCacheRegion";

    private static final String MEDIA_REGION = "mediaCacheRegion";
    private static final String HOOK = "SAP cache controller";

    private final SapPlatform platform;

    RegionCaches(SapPlatform platform) {
        this.platform = platform;
    }

    @Override
    public void find(Scope scope, Survey<LiveCache> survey) {
        if (!scope.name().equals(Scopes.PLATFORM) || platform.tenant().isEmpty()) {
            return;
        }
        Object controller = controller();
        for (Object region : Reflect.list(controller, "getRegions")) {
            survey.attempt(
                    Scopes.PLATFORM,
                    "the region '" + Reflect.text(region, "getName") + "'",
                    () -> survey.add(new LiveCache(
                            region, PROVIDER, describe(region), () -> Reflect.call(controller, "clearCache", region))));
        }
    }

    List<Hook> hooks() {
        try {
            return platform.present()
                    ? List.of(new Hook(
                            HOOK, true, Reflect.list(controller(), "getRegions").size() + " regions"))
                    : List.of();
        } catch (IllegalStateException e) {
            return List.of(new Hook(HOOK, false, String.valueOf(e.getMessage())));
        }
    }

    private Object controller() {
        return platform.tenant()
                .orElseThrow(() -> new IllegalStateException("The master tenant has not started."))
                .globalBean("cacheController");
    }

    private static CacheInfo describe(Object region) {
        String name = Reflect.get(region, "getName").toString();
        long limit = Reflect.number(region, "getCacheMaxEntries");
        Object statistics =
                Reflect.is(region, "isStatsEnabled") ? Reflect.call(region, "getCacheRegionStatistics") : null;
        ToLongFunction<String> counter =
                getter -> statistics == null ? CacheInfo.UNKNOWN : Reflect.number(statistics, getter);
        // Despite its name, getMaxReachedSize gives the current size.
        return new CacheInfo(
                name,
                Scopes.PLATFORM,
                PROVIDER,
                name.equals(MEDIA_REGION) ? "MB" : "entries",
                Reflect.number(region, "getMaxReachedSize"),
                name.equals(UNLIMITED_REGION) || limit <= 0 || limit >= Integer.MAX_VALUE ? CacheInfo.UNBOUNDED : limit,
                counter.applyAsLong("getHits"),
                counter.applyAsLong("getMisses"),
                counter.applyAsLong("getEvictions"));
    }
}
