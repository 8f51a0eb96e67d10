package dev.catbell.api.caches;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Caches}. */
@Description("SAP Commerce's cache regions, Spring's caches, JCache and Tomcat's static resource caches")
public interface CachesMXBean {
    @Description("Every cache, with its size and counters")
    List<CacheInfo> getCaches();

    /** Gives the caches that were cleared, as they were just before; none if no cache has that name. */
    @Description("Empties caches and notes it in the journal")
    List<CacheInfo> clear(
            @Description("A cache's name, or empty for all") String name,
            @Description("A cache's scope, or empty for any") String scope,
            @Description("Who asks, for the journal") String author);

    @Description("The caches and cache managers that cannot be read, and why")
    default List<BlindSpot> getBlindSpots() {
        return List.of();
    }
}
