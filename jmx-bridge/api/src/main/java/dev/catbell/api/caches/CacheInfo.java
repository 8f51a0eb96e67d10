package dev.catbell.api.caches;

/**
 * One cache. A number that the cache does not tell is {@link #UNKNOWN}. Counters can fall back to zero.
 *
 * @param scope {@code platform}, or a webapp's context path. Where two caches of one name would have the same scope,
 *     the webapp's version or the manager follows: {@code /shop##2}, {@code /shop (sessions)}.
 * @param provider {@code SAP region}, {@code Caffeine}, {@code Spring}, {@code JCache}, {@code Ehcache} or {@code Tomcat}
 * @param unit what size and limit count: {@code entries}, {@code weight}, {@code KB} or {@code MB}
 * @param limit or {@link #UNBOUNDED}
 */
public record CacheInfo(
        String name,
        String scope,
        String provider,
        String unit,
        long size,
        long limit,
        long hits,
        long misses,
        long evictions) {
    /** Stands for a number that the cache does not tell. */
    public static final long UNKNOWN = -1;
    /** The limit of a cache that has none. */
    public static final long UNBOUNDED = -2;

    /** Whether a scope is this cache's, with or without the version and manager, in any letter case. */
    public boolean isIn(String wanted) {
        String withoutManager = scope.replaceFirst(" \\(.*\\)$", "");
        return wanted.equalsIgnoreCase(scope)
                || wanted.equalsIgnoreCase(withoutManager)
                || wanted.equalsIgnoreCase(withoutManager.replaceFirst("##.*", ""));
    }
}
