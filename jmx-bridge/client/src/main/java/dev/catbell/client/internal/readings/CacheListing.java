package dev.catbell.client.internal.readings;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.internal.listing.CacheTotals;
import dev.catbell.client.internal.listing.ValueSummary;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.table.NodeTable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Caches as text. */
final class CacheListing {
    private CacheListing() {}

    /** One line for each cache: its size and limit on each node, and the counters of all nodes together. */
    static TextTable totals(NodeTable<CacheInfo> table) {
        TextTable text =
                new TextTable("CACHE", "WHERE", "SIZE", "LIMIT", "UNIT", "HIT RATE", "HITS", "MISSES", "EVICTIONS");
        for (NodeTable.Row<CacheInfo> row : table.rows()) {
            text.addNamingNodes(names -> {
                String limit = new ValueSummary<CacheInfo>(
                                table.columns(), names, cache -> Caches.amount(cache.limit()))
                        .inFull(row);
                return cells(CacheTotals.of(row), List.of(), limit);
            });
        }
        return text;
    }

    static TextTable byNode(NodeTable<CacheInfo> table) {
        TextTable text = new TextTable(
                "CACHE", "WHERE", "NODE", "SIZE", "LIMIT", "UNIT", "HIT RATE", "HITS", "MISSES", "EVICTIONS");
        for (NodeTable.Row<CacheInfo> row : table.rows()) {
            table.byColumn(row)
                    .forEach((node, cache) ->
                            text.add(cells(new CacheTotals(List.of(cache)), List.of(node), Caches.amount(cache.limit()))
                                    .toArray(String[]::new)));
        }
        return text;
    }

    private static List<String> cells(CacheTotals totals, List<String> node, String limit) {
        CacheInfo cache = totals.onNodes().get(0);
        OptionalDouble hitRate = totals.hitRate();
        List<String> cells = new ArrayList<>(List.of(cache.name(), cache.provider() + " in " + cache.scope()));
        cells.addAll(node);
        cells.addAll(List.of(
                totals.sizes(),
                limit,
                cache.unit(),
                hitRate.isPresent() ? Math.round(hitRate.getAsDouble() * 100) + "%" : "-",
                Caches.amount(totals.sum(CacheInfo::hits)),
                Caches.amount(totals.sum(CacheInfo::misses)),
                Caches.amount(totals.sum(CacheInfo::evictions))));
        return cells;
    }
}
