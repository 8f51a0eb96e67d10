package dev.catbell.gui.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.internal.listing.CacheTotals;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The columns of the caches' table. */
final class CacheColumns {
    private CacheColumns() {}

    static void show(NodeTableView<CacheInfo> view, NodeTable<CacheInfo> caches) {
        Column<CacheInfo> limit = new Column<CacheInfo>("Limit", 110, CacheColumns::limit)
                .counting(CacheInfo::limit)
                .toned(cache -> cache.limit() == CacheInfo.UNBOUNDED ? Tone.WARNING : Tone.PLAIN);
        List<Column<NodeTable.Row<CacheInfo>>> leading = List.of(
                NodeTableView.shared("Cache", 150, CacheInfo::name, Column.Trait.MONO, Column.Trait.GROWS),
                NodeTableView.shared("Where", 84, CacheInfo::scope, Column.Trait.GROWS)
                        .muted(),
                NodeTableView.shared("Provider", 90, CacheInfo::provider).muted(),
                view.summarised(caches, limit));
        List<Column<NodeTable.Row<CacheInfo>>> together = List.of(
                ofTotals("Size per node", 130, CacheTotals::sizes, CacheTotals::largestSize),
                ofTotals(
                        "Hit rate",
                        76,
                        totals -> percent(totals.hitRate()),
                        totals -> totals.hitRate().orElse(-1)));
        Column<CacheInfo> ofNode = new Column<CacheInfo>(
                        "", 130, cache -> Caches.amount(cache.size()) + " · " + percent(Caches.hitRate(cache)))
                .counting(CacheInfo::size)
                .explained(CacheColumns::explain);
        Column<NodeTable.Row<CacheInfo>> evictions = ofTotals(
                "Evictions",
                86,
                totals -> Caches.amount(totals.sum(CacheInfo::evictions)),
                totals -> totals.sum(CacheInfo::evictions));
        view.show(caches, leading, together, ofNode, List.of(evictions));
    }

    private static Column<NodeTable.Row<CacheInfo>> ofTotals(
            String title, double width, Function<CacheTotals, String> text, ToDoubleFunction<CacheTotals> number) {
        return new Column<NodeTable.Row<CacheInfo>>(title, width, row -> text.apply(CacheTotals.of(row)))
                .counting(row -> number.applyAsDouble(CacheTotals.of(row)));
    }

    private static String percent(OptionalDouble share) {
        return share.isPresent() ? Formats.percent(share.getAsDouble()) : Formats.NONE;
    }

    private static String explain(CacheInfo cache) {
        return Caches.amount(cache.size()) + " " + cache.unit() + ", limit " + Caches.amount(cache.limit()) + "\n"
                + Caches.amount(cache.hits()) + " hits, " + Caches.amount(cache.misses()) + " misses, "
                + Caches.amount(cache.evictions()) + " evictions";
    }

    private static String limit(CacheInfo cache) {
        return Caches.amount(cache.limit())
                + (cache.limit() < 0 || cache.unit().equals("entries") ? "" : " " + cache.unit());
    }
}
