package dev.catbell.listener.caches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.TestTomcat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CachesIT {
    private final TestTomcat tomcat = Nodes.shared();
    private final CachesMXBean caches = tomcat.mxbean(CachesMXBean.class);

    @Test
    void listsEachFamilyAndClearsOneOrAll() {
        caches.clear("", "", "ana");
        CacheInfo products = cache("products");
        CacheInfo prices = cache("prices");
        Stream.of("1", "1", "2").forEach(code -> tomcat.get("/shop/v2/products/" + code));

        assertThat(cache("products"))
                .isEqualTo(new CacheInfo(
                        "products",
                        "/shop",
                        "Caffeine",
                        "entries",
                        2,
                        100,
                        products.hits() + 1,
                        products.misses() + 2,
                        0));
        assertThat(cache("prices"))
                .isEqualTo(new CacheInfo(
                        "prices",
                        "/shop",
                        "JCache",
                        "entries",
                        2,
                        CacheInfo.UNBOUNDED,
                        prices.hits() + 1,
                        prices.misses() + 2,
                        0));
        assertThat(cache("countries"))
                .extracting(CacheInfo::size, CacheInfo::limit, CacheInfo::hits)
                .containsExactly(1L, CacheInfo.UNBOUNDED, CacheInfo.UNKNOWN);
        assertThat(cache("static resources"))
                .extracting(CacheInfo::unit, CacheInfo::limit)
                .containsExactly("KB", 10_240L);

        assertThat(caches.clear("Products", "/shop", "ana"))
                .extracting(CacheInfo::size)
                .containsExactly(2L);
        assertThat(Stream.of("products", "prices").map(name -> cache(name).size()))
                .containsExactly(0L, 2L);
        assertThat(caches.clear("unknown", "", "ana")).isEmpty();
        assertThat(tomcat.mxbean(ChangesMXBean.class).getRecentHistory())
                .last()
                .extracting(JournalEntry::event, JournalEntry::key, JournalEntry::author)
                .containsExactly("cache-cleared", "products", "ana");
        caches.clear("", "/shop", "ana");
        assertThat(Stream.of("prices", "countries").map(name -> cache(name).size()))
                .containsOnly(0L);
    }

    private CacheInfo cache(String name) {
        List<CacheInfo> found = caches.getCaches().stream()
                .filter(cache -> cache.name().equals(name) && cache.scope().equals("/shop"))
                .toList();
        assertThat(found).hasSize(1);
        return found.get(0);
    }
}
