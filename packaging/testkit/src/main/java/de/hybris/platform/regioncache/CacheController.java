package de.hybris.platform.regioncache;

import de.hybris.platform.regioncache.region.CacheRegion;
import java.util.Collection;

/** Stand-in. */
public interface CacheController {
    Collection<CacheRegion> getRegions();

    void clearCache(CacheRegion region);
}
