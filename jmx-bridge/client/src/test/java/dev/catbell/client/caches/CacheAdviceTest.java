package dev.catbell.client.caches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.endpoints.ResponseProfile;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheAdviceTest {
    @ParameterizedTest
    @CsvSource({
        "products, 10, -2, 0, 0, 0, UNBOUNDED",
        "typesystemCacheRegion, 9000, -2, 900, 10, 0,",
        "products, 10, -1, 0, 0, 0,",
        "products, 100, 100, 300, 700, 600, TOO_SMALL",
        "products, 100, 100, 9500, 500, 400,",
        "products, 40, 100, 300, 700, 0,",
        "queryCacheRegion, 500, 20000, 1, 500, 0, NEVER_HITS",
        "queryCacheRegion, 25, 25, 0, 500, 475, NEVER_HITS",
        "queryCacheRegion, 60, 20000, 0, 60, 0,",
        "queryCacheRegion, 500, 20000, 400, 500, 0,"
    })
    void judgesACacheByItsCounters(
            String name, long size, long limit, long hits, long misses, long evictions, Finding.Rule expected) {
        CacheInfo cache = new CacheInfo(name, "/occ", "Caffeine", "entries", size, limit, hits, misses, evictions);
        assertThat(rules(Map.of("a", caches("web", cache))))
                .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /users/{id}/carts | max-age=60 | true | false | PRIVATE_REPLY_SHAREABLE
        /checkout | '' | false | false | PRIVATE_REPLY_SHAREABLE
        /products/{code} | public, max-age=60 | true | true | PRIVATE_REPLY_SHAREABLE
        /users/{id}/carts | no-store | false | true |
        /users/{id} | Private, max-age=60 | true | true |
        /products/{code} | '' | false | true |
        /cartridges | max-age=60 | true | false |
        /products/{code}/stock | max-age=3600 | true | false | VOLATILE_CACHED_LONG
        /products/{code}/stockAndPrice | s-maxage=3600 | true | false | VOLATILE_CACHED_LONG
        /products/{code}/stock | max-age=30 | true | false |
        /stockists | max-age=3600 | true | false |
        /products | max-age=60 | false | false | NO_VALIDATOR
        /products | max-age=60 | true | false |
        /products | no-store | false | false |
        /app.3f9a1c2b.js | max-age=31536000 | true | false | ASSET_NOT_IMMUTABLE
        /assets/index-B4xk9Qz1.css | '' | true | false | ASSET_NOT_IMMUTABLE
        /app.3f9a1c2b.js | max-age=31536000, immutable | false | false |
        /swagger-initializer.js | '' | true | false |
        """)
    void judgesAReplyByItsHeaders(
            String path, String cacheControl, boolean validator, boolean authenticated, Finding.Rule expected) {
        CacheAdvice.Evidence node = new CacheAdvice.Evidence(
                List.of(),
                List.of(),
                List.of(new ResponseProfile(path, cacheControl, validator, authenticated, 3)),
                Map.of());
        assertThat(rules(Map.of("a", node)))
                .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
    }

    @Test
    void nodesOfOneGroupAreExpectedToBeAlike() {
        CacheAdvice.Evidence warm = caches("web", cache(1000, 950));
        assertThat(rules(Map.of("a", warm, "b", caches("web", cache(2000, 950)))))
                .containsExactly(Finding.Rule.NODES_DIFFER);
        assertThat(rules(Map.of("a", warm, "b", caches("web", cache(1000, 400)))))
                .containsExactly(Finding.Rule.NODES_DIFFER);
        assertThat(rules(Map.of("a", warm, "b", caches("web", cache(1000, 900)))))
                .isEmpty();
        assertThat(rules(Map.of("a", warm, "b", caches("batch", cache(2000, 400)))))
                .isEmpty();
    }

    @Test
    void namesTheRealPropertyForOneThatIsOnlyQuoted() {
        Function<String, CacheAdvice.Evidence> setting =
                key -> new CacheAdvice.Evidence(List.of(), List.of(), List.of(), Map.of(key, "5"));
        CacheAdvice.Evidence misled = setting.apply("regioncache.entityCacheRegion.size");
        assertThat(CacheAdvice.of(Map.of("a", misled, "b", misled)))
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.fix()).contains("regioncache.entityregion.size");
                    assertThat(finding.nodes()).containsExactlyInAnyOrder("a", "b");
                });
        assertThat(rules(Map.of("a", setting.apply("regioncache.entityregion.size"))))
                .isEmpty();
    }

    @Test
    void aChartSurvivesACounterReset() {
        CacheSeries series = new CacheSeries();
        long[] hits = {900, 1000, 30};
        for (int reading = 0; reading < hits.length; reading++) {
            series.add(
                    Instant.ofEpochSecond(10L * reading),
                    new CacheInfo("c", "/", "Caffeine", "entries", 1, 1, hits[reading], 0, 0));
        }
        assertThat(series.points()).extracting(CacheSeries.Point::hits).containsExactly(10.0, 3.0);
    }

    private static CacheInfo cache(long limit, long hitsInAThousand) {
        return new CacheInfo(
                "products", "/occ", "Caffeine", "entries", 10, limit, hitsInAThousand, 1000 - hitsInAThousand, 0);
    }

    private static CacheAdvice.Evidence caches(String group, CacheInfo cache) {
        return new CacheAdvice.Evidence(List.of(group), List.of(cache), List.of(), Map.of());
    }

    private static List<Finding.Rule> rules(Map<String, CacheAdvice.Evidence> byNode) {
        return CacheAdvice.of(byNode).stream().map(Finding::rule).toList();
    }
}
