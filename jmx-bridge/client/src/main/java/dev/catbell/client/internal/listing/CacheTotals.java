package dev.catbell.client.internal.listing;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.table.NodeTable;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** One cache on all the nodes that have it. */
public record CacheTotals(List<CacheInfo> onNodes) {
    /** For a row of {@link Caches#table}. */
    public static CacheTotals of(NodeTable.Row<CacheInfo> row) {
        return new CacheTotals(row.present().toList());
    }

    /** The size on each node, which compares with the limit: "120", or from the smallest to the largest, "120 to 134". */
    public String sizes() {
        LongSummaryStatistics sizes = known(CacheInfo::size).summaryStatistics();
        if (sizes.getCount() == 0) {
            return Caches.amount(CacheInfo.UNKNOWN);
        }
        return Caches.amount(sizes.getMin())
                + (sizes.getMin() == sizes.getMax() ? "" : " to " + Caches.amount(sizes.getMax()));
    }

    /** The largest size on any node. */
    public long largestSize() {
        return known(CacheInfo::size).max().orElse(CacheInfo.UNKNOWN);
    }

    /** The sum of a counter over the nodes that tell it; {@link CacheInfo#UNKNOWN} if none does. */
    public long sum(ToLongFunction<CacheInfo> counter) {
        return known(counter).reduce(Long::sum).orElse(CacheInfo.UNKNOWN);
    }

    /** Hits among the look-ups of all nodes, from 0 to 1; empty without look-ups or statistics. */
    public OptionalDouble hitRate() {
        CacheTotals counted = new CacheTotals(onNodes.stream()
                .filter(cache -> Caches.hitRate(cache).isPresent())
                .toList());
        long hits = counted.sum(CacheInfo::hits);
        return counted.onNodes.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of((double) hits / (hits + counted.sum(CacheInfo::misses)));
    }

    private LongStream known(ToLongFunction<CacheInfo> number) {
        return onNodes.stream().mapToLong(number).filter(value -> value >= 0);
    }
}
