package de.hybris.platform.regioncache;

import de.hybris.platform.regioncache.region.CacheRegion;
import java.util.Collection;
import java.util.List;

/** Stand-in, with three regions. That for entities holds two. */
public final class StandInCacheController implements CacheController {
    private final FifoRegion entities = new FifoRegion("entityCacheRegion", 2);
    private final List<CacheRegion> regions = List.of(
            entities, new FifoRegion("queryCacheRegion", 20_000), new FifoRegion("typesystemCacheRegion", 50_000));

    @Override
    public Collection<CacheRegion> getRegions() {
        return regions;
    }

    @Override
    public void clearCache(CacheRegion region) {
        region.clearCache();
    }

    public void loadEntity(String key) {
        entities.load(key);
    }
}
