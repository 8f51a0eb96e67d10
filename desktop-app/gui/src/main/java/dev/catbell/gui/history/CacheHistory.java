package dev.catbell.gui.history;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.caches.CacheSeries;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.health.internal.PresentHealth;
import dev.catbell.client.table.NodeTable;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Every cache's counters on every node over the last five minutes. Any thread may use it. */
public final class CacheHistory {
    private final Map<String, Map<String, Deque<Counters>>> byCacheAndNode = new HashMap<>();

    /** Without the cache's names, which each reading would bring in a copy of its own. */
    private record Counters(Instant time, long size, long hits, long misses, long evictions) {
        CacheInfo asCache() {
            return new CacheInfo("", "", "", "", size, CacheInfo.UNKNOWN, hits, misses, evictions);
        }
    }

    /** One cache's points on one node, oldest first. {@code rowId} is that of its row in {@link Caches#table}. */
    public synchronized List<CacheSeries.Point> of(String rowId, String node) {
        CacheSeries series = new CacheSeries();
        byCacheAndNode
                .getOrDefault(rowId, Map.of())
                .getOrDefault(node, new ArrayDeque<>())
                .forEach(counters -> series.add(counters.time(), counters.asCache()));
        return series.points();
    }

    synchronized void add(NodeTable<CacheInfo> table, Instant time) {
        for (NodeTable.Row<CacheInfo> row : table.rows()) {
            Map<String, Deque<Counters>> byNode = byCacheAndNode.computeIfAbsent(row.id(), id -> new HashMap<>());
            table.byColumn(row)
                    .forEach((node, cache) -> byNode.computeIfAbsent(node, name -> new ArrayDeque<>())
                            .add(new Counters(time, cache.size(), cache.hits(), cache.misses(), cache.evictions())));
        }
        Instant oldest = time.minus(PresentHealth.RECENT);
        for (Map<String, Deque<Counters>> byNode : byCacheAndNode.values()) {
            byNode.values()
                    .forEach(readings ->
                            readings.removeIf(counters -> counters.time().isBefore(oldest)));
            byNode.values().removeIf(Deque::isEmpty);
        }
        byCacheAndNode.values().removeIf(Map::isEmpty);
    }
}
