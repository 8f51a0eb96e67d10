package dev.catbell.gui.health;

import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import dev.catbell.client.health.HealthText;
import dev.catbell.client.health.NodeHealth;
import dev.catbell.client.health.internal.HealthMoment;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.readings.NodeHealthReading;
import dev.catbell.client.report.SupportReport;
import dev.catbell.gui.charts.TimeCharts;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import javafx.geometry.Orientation;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** What is wrong on the selected nodes now, above their pools, heap and load. */
public final class HealthScreen extends Screen {

    private static final double TABLE_SHARE = 0.36;
    private static final double MOST_FINDINGS_HEIGHT = 200;
    private static final double MEGABYTE = 1 << 20;

    private final DataTable<NodeRow> table;
    private final TimeCharts<HealthMoment> charts = new TimeCharts<>(
            HealthMoment::time,
            List.of(
                    plot("Busy request threads", 0, HealthPoint::busyThreads),
                    plot("Database connections in use", 0, HealthPoint::busyConnections),
                    plot("Sessions", 0, HealthPoint::sessions),
                    plot("Heap after collection, MB", 0, point -> point.heapAfterCollection() / MEGABYTE),
                    plot("Time in collection, %", 10, HealthPoint::collectionPercent),
                    plot("Processor load, %", 100, HealthPoint::processorPercent)));

    private Map<String, NodeHealth> latest = Map.of();

    private record NodeRow(String node, HealthReading reading) {

        HealthPoint figures() {
            return reading.figures();
        }
    }

    public HealthScreen(ScreenContext context) {
        super(context, ScreenId.HEALTH);
        table = new DataTable<>("nodes", NodeRow::node, context.exports());
        table.selection().subscribe((before, now) -> drawCharts());
        FindingList findings = new FindingList(context);
        NodeQuery<Map<String, NodeHealth>> query = context.query(
                NodeQuery.Source.of(new NodeHealthReading(), Arguments.NONE.with(NodeHealthReading.HISTORY, true)));
        List<Column<NodeRow>> columns = columns();
        query.onValue(byNode -> {
            latest = byNode;
            findings.show(byNode, query.state().get().problems().isEmpty());
            table.show(
                    columns,
                    byNode.entrySet().stream()
                            .map(node ->
                                    new NodeRow(node.getKey(), node.getValue().reading()))
                            .toList());
            drawCharts();
        });
        every(HealthMoment.PERIOD, query::poll);
        addActions(Ui.button("Save a report…", Icon.EXPORT, this::saveReport));

        ScrollPane top = Ui.scrolling(findings);
        top.minHeightProperty()
                .bind(findings.heightProperty().map(height -> Math.min(height.doubleValue(), MOST_FINDINGS_HEIGHT)));
        top.prefHeightProperty().bind(top.minHeightProperty());
        VBox.setVgrow(top, Priority.NEVER);
        setBody(showing(query, new VBox(top, Ui.grow(Ui.split(Orientation.VERTICAL, TABLE_SHARE, table, charts)))));
    }

    private static List<Column<NodeRow>> columns() {
        return List.of(
                new Column<>("Node", 110, NodeRow::node),
                pools("Request threads", HealthReading::requestThreads),
                pools("Database connections", HealthReading::databasePools),
                figure("Sessions", 80, "", HealthPoint::sessions),
                new Column<NodeRow>("Heap after collection", 150, row -> HealthText.heap(row.figures()))
                        .counting(row -> (double) row.figures().heapAfterCollection()),
                figure("Collection", 90, "%", HealthPoint::collectionPercent),
                figure("Processor", 90, "%", HealthPoint::processorPercent));
    }

    private static Column<NodeRow> pools(String title, Function<HealthReading, List<PoolUse>> pools) {
        return new Column<NodeRow>(
                        title,
                        160,
                        row -> HealthText.uses(row.reading(), pools.apply(row.reading())),
                        Column.Trait.GROWS)
                .toned(row -> pools.apply(row.reading()).stream().anyMatch(PoolUse::full) ? Tone.WARNING : Tone.PLAIN)
                .explained(row -> pools.apply(row.reading()).stream()
                        .map(pool ->
                                pool.name() + " (" + pool.kind() + ", " + pool.scope() + "): " + HealthText.use(pool))
                        .collect(Collectors.joining("\n")));
    }

    private static Column<NodeRow> figure(String title, double width, String unit, ToIntFunction<HealthPoint> value) {
        return new Column<NodeRow>(title, width, row -> HealthText.figure(value.applyAsInt(row.figures()), unit))
                .counting(row -> value.applyAsInt(row.figures()));
    }

    private static TimeCharts.Plot<HealthMoment> plot(
            String title, double leastTop, ToDoubleFunction<HealthPoint> figure) {
        return new TimeCharts.Plot<>(title, leastTop, moment -> {
            double value = figure.applyAsDouble(moment.point());
            return value < 0 ? OptionalDouble.empty() : OptionalDouble.of(value);
        });
    }

    /** Of the nodes that are selected in the table, or else of all. */
    private void drawCharts() {
        List<String> chosen =
                table.selection().get().stream().map(NodeRow::node).toList();
        Instant now = Instant.now();
        Map<String, List<HealthMoment>> byNode = new LinkedHashMap<>();
        latest.forEach((node, health) -> {
            if (chosen.isEmpty() || chosen.contains(node)) {
                byNode.put(node, HealthMoment.onCommonClock(health, now));
            }
        });
        charts.show("The last five minutes", byNode);
    }

    private void saveReport() {
        NodeScope scope = context.scope();
        context.exports()
                .picker()
                .save("catbell-report.zip")
                .ifPresent(file -> context.background()
                        .call(
                                () -> {
                                    SupportReport report = SupportReport.gather(
                                            scope.session().fleet(),
                                            scope.target().within(SupportReport.DEFAULT_TIMEOUT));
                                    report.writeTo(file);
                                    return report;
                                },
                                report -> context.exports()
                                        .view("Saved " + file.getFileName(), SupportReport.INDEX, report::index)));
    }
}
