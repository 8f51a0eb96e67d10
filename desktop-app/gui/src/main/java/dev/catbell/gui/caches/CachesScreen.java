package dev.catbell.gui.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.caches.CacheSeries;
import dev.catbell.client.internal.readings.CachesReading;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.charts.TimeCharts;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.WriteController;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.geometry.Orientation;

/** The caches of the selected nodes, above the charts of the selected one. */
public final class CachesScreen extends Screen {
    private static final Duration PERIOD = Duration.ofSeconds(2);
    private static final double TABLE_SHARE = 0.58;

    private final NodeTableView<CacheInfo> table;
    private final TimeCharts<CacheSeries.Point> charts = new TimeCharts<>(
            CacheSeries.Point::time,
            List.of(
                    new TimeCharts.Plot<>(
                            "Hit rate, %",
                            100,
                            point -> point.hitRate().stream()
                                    .map(share -> share * 100)
                                    .findFirst()),
                    new TimeCharts.Plot<>(
                            "Size",
                            0,
                            point -> point.size() < 0
                                    ? OptionalDouble.empty()
                                    : OptionalDouble.of((double) point.size())),
                    new TimeCharts.Plot<>("Evictions per second", 0, point -> OptionalDouble.of(point.evictions()))));
    private List<String> nodes = List.of();

    public CachesScreen(ScreenContext context) {
        super(context, ScreenId.CACHES);
        table = context.nodeTable("caches");

        table.onShown(table::selectSomething);
        table.selection().subscribe(rows -> drawCharts());
        NodeQuery<NodeTable<CacheInfo>> query = context.query(new CachesReading());
        whenSurelyEmpty(
                table,
                query,
                new EmptyStateView(
                        Icon.CACHES,
                        "No caches",
                        "SAP's regions, Spring's caches, Ehcache, JCache and Tomcat's resource cache appear here once a webapp has started."));
        query.onValue(caches -> {
            nodes = caches.columns();
            CacheColumns.show(table, caches);
            drawCharts();
        });
        every(PERIOD, query::poll);
        WriteController writes = context.writes();
        addActions(
                writes.disabledWhenReadOnly(
                        Ui.button(
                                "Clear…",
                                () -> ClearDialog.open(context, table.selected().map(NodeTable.Row::first))),
                        table.nothingSelected()),
                writes.disabledWhenReadOnly(
                        Ui.button("Clear all…", () -> ClearDialog.open(context, Optional.empty()))));
        setBody(showing(query, Ui.split(Orientation.VERTICAL, TABLE_SHARE, table, charts)));
    }

    private void drawCharts() {
        Map<String, List<CacheSeries.Point>> byNode = new LinkedHashMap<>();
        table.selected()
                .ifPresent(row -> nodes.forEach(
                        node -> byNode.put(node, context.history().caches().of(row.id(), node))));
        charts.show(table.selected().map(row -> row.first().name()).orElse("Select a cache"), byNode);
    }
}
