package dev.catbell.gui.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.caches.CacheSeries;
import dev.catbell.client.table.NodeTable;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The recent past of every listed cache on every node. */
final class CacheHistory {
    private Map<String, Map<String, CacheSeries>> byCache = Map.of();

    /** Takes a reading, and forgets the caches and nodes that are not in it. */
    void add(NodeTable<CacheInfo> table, Instant time) {
        Map<String, Map<String, CacheSeries>> next = new HashMap<>();
        for (NodeTable.Row<CacheInfo> row : table.rows()) {
            Map<String, CacheSeries> byNode = new LinkedHashMap<>();
            for (int index = 0; index < table.columns().size(); index++) {
                CacheInfo cache = row.cells().get(index);
                if (cache != null) {
                    CacheSeries series =
                            of(row.id()).getOrDefault(table.columns().get(index), new CacheSeries());
                    series.add(time, cache);
                    byNode.put(table.columns().get(index), series);
                }
            }
            next.put(row.id(), byNode);
        }
        byCache = next;
    }

    /** One cache's series, by node. */
    Map<String, CacheSeries> of(String rowId) {
        return byCache.getOrDefault(rowId, Map.of());
    }

    void clear() {
        byCache = Map.of();
    }
}
