package dev.catbell.gui.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.table.NodeColumns;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.WriteController;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.geometry.Orientation;
import javafx.scene.Node;

/** The caches of the selected nodes, above the charts of the selected one. */
final class CacheList {
    final NodeQuery<NodeTable<CacheInfo>> query;

    private final ScreenContext context;
    private final DataTable<NodeTable.Row<CacheInfo>> table;
    private final CacheHistory history = new CacheHistory();
    private final CacheCharts charts = new CacheCharts();

    CacheList(ScreenContext context) {
        this.context = context;
        table = DataTable.ofNodes("caches", context.exports());
        table.whenEmpty(
                new EmptyStateView(
                        Icon.CACHES,
                        "No caches",
                        "SAP's regions, Spring's caches, JCache and Tomcat's resource cache appear here once a webapp has started."));
        table.onShown(table::selectSomething);
        table.selection().subscribe(rows -> drawCharts());
        query = context.query(NodeQuery.Source.of(Caches::fetch, Caches::table));
        query.onValue(this::show);
        context.workspace().scope().map(NodeScope::session).subscribe(session -> history.clear());
    }

    Node view() {
        WriteController writes = context.writes();
        table.addTool(
                Ui.row(
                        writes.disabledWhenReadOnly(
                                Ui.button(
                                        "Clear…",
                                        () -> ClearDialog.open(
                                                context, table.selected().map(NodeTable.Row::first))),
                                table.nothingSelected()),
                        writes.disabledWhenReadOnly(
                                Ui.button("Clear all…", () -> ClearDialog.open(context, Optional.empty())))),
                () -> {});
        return Ui.split(Orientation.VERTICAL, 0.58, table, charts);
    }

    private void show(NodeTable<CacheInfo> caches) {
        history.add(caches, Instant.now());
        Column<CacheInfo> ofNode = new Column<CacheInfo>("", 130, CacheList::describe)
                .counting(CacheInfo::size)
                .explained(cache ->
                        Caches.amount(cache.size()) + " " + cache.unit() + ", limit " + Caches.amount(cache.limit())
                                + "\n" + Caches.amount(cache.hits()) + " hits, " + Caches.amount(cache.misses())
                                + " misses, " + Caches.amount(cache.evictions()) + " evictions");
        List<Column<NodeTable.Row<CacheInfo>>> leading = List.of(
                NodeColumns.shared("Cache", 160, CacheInfo::name, Column.Trait.MONO, Column.Trait.GROWS),
                NodeColumns.shared("Where", 76, CacheInfo::scope).muted(),
                NodeColumns.shared("Provider", 86, CacheInfo::provider).muted(),
                NodeColumns.shared("Limit", 100, CacheList::limit)
                        .counting(row -> row.first().limit())
                        .toned(row -> row.first().limit() == CacheInfo.UNBOUNDED ? Tone.WARNING : Tone.PLAIN));
        Column<NodeTable.Row<CacheInfo>> evictions = new Column<NodeTable.Row<CacheInfo>>(
                        "Evictions", 86, row -> Caches.amount(evictions(row)))
                .counting(CacheList::evictions);
        table.show(NodeColumns.of(caches, leading, ofNode, List.of(evictions)), caches.rows());
        drawCharts();
    }

    private void drawCharts() {
        Optional<NodeTable.Row<CacheInfo>> row = table.selected();
        charts.show(
                row.map(shown -> shown.first().name()).orElse("Select a cache"),
                row.map(shown -> history.of(shown.id())).orElse(Map.of()));
    }

    private static String describe(CacheInfo cache) {
        OptionalDouble rate = Caches.hitRate(cache);
        return Caches.amount(cache.size()) + " · "
                + (rate.isPresent() ? Formats.percent(rate.getAsDouble()) + " hits" : "no use");
    }

    private static String limit(CacheInfo cache) {
        return Caches.amount(cache.limit())
                + (cache.limit() < 0 || cache.unit().equals("entries") ? "" : " " + cache.unit());
    }

    private static long evictions(NodeTable.Row<CacheInfo> row) {
        return row.present()
                .mapToLong(CacheInfo::evictions)
                .filter(count -> count >= 0)
                .reduce(Long::sum)
                .orElse(CacheInfo.UNKNOWN);
    }
}
