package dev.catbell.client.internal.listing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.caches.CacheInfo;
import java.util.List;
import org.junit.jupiter.api.Test;

class CacheTotalsTest {
    @Test
    void whatANodeDoesNotTellIsLeftOutAndNeverCountedAsZero() {
        CacheInfo silent = cache(CacheInfo.UNKNOWN, CacheInfo.UNKNOWN, CacheInfo.UNKNOWN);
        CacheTotals totals = new CacheTotals(List.of(cache(1200, 90, 10), silent, cache(30, 0, 100)));

        assertThat(totals.sizes()).isEqualTo("30 to 1,200");
        assertThat(totals.hitRate()).hasValue(0.45);
        assertThat(new CacheTotals(List.of(silent)).sum(CacheInfo::hits)).isEqualTo(CacheInfo.UNKNOWN);
        assertThat(new CacheTotals(List.of(silent)).hitRate()).isEmpty();
    }

    private static CacheInfo cache(long size, long hits, long misses) {
        return new CacheInfo("prices", "/occ", "Caffeine", "entries", size, 5000, hits, misses, 0);
    }
}
