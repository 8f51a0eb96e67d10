package dev.catbell.gui.health;

import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import dev.catbell.client.health.HealthText;
import dev.catbell.client.health.internal.HealthMoment;
import dev.catbell.client.health.internal.PresentHealth;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.readings.NodeHealthReading;
import dev.catbell.client.internal.readings.StoryReading;
import dev.catbell.client.internal.record.NodeRecord;
import dev.catbell.client.report.SupportReport;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.charts.TimeCharts;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.QueryPane;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SegmentedButton;

/** What is wrong on the selected nodes now, above their pools, heap and load; or what happened on them. */
public final class HealthScreen extends Screen {

    private static final double TABLE_SHARE = 0.32;

    private static final Duration LAST_NIGHT = Duration.ofDays(1);
    private static final List<Duration> SPANS =
            List.of(Duration.ZERO, Duration.ofHours(1), Duration.ofHours(12), LAST_NIGHT, NodeRecord.WEEK);
    private static final Duration BETWEEN_LOOKS_BACK = Duration.ofSeconds(15);

    /** The record has a point every ten seconds. */
    private static final Duration LONGEST_STEP = Duration.ofSeconds(16);

    private final DataTable<NodeRow> table;
    private final TimeCharts<HealthMoment> charts = HealthCharts.create();
    private final SegmentedButton spans;
    private Map<String, PresentHealth> latest = Map.of();

    /** Zero for the present. */
    private Duration span = Duration.ZERO;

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
        NodeQuery<Map<String, PresentHealth>> query = context.query(
                NodeQuery.Source.of(new NodeHealthReading(), Arguments.NONE.with(NodeHealthReading.HISTORY, true)));
        List<Column<NodeRow>> columns = columns();
        query.onValue(byNode -> {
            latest = byNode;
            findings.showHealth(byNode, query.state().get().problems().isEmpty());
            table.show(
                    columns,
                    byNode.entrySet().stream()
                            .map(node ->
                                    new NodeRow(node.getKey(), node.getValue().reading()))
                            .toList());
            drawCharts();
        });
        PastHealth past = new PastHealth(context);
        NodeQuery<StoryReading.Story> story = context.query(PastHealth.source(LAST_NIGHT));
        story.onValue(
                told -> past.show(told, span, story.state().get().problems().isEmpty()));
        Node presentPane = new QueryPane(
                context,
                query,
                new VBox(findings.scrolled(), Ui.grow(Ui.split(Orientation.VERTICAL, TABLE_SHARE, table, charts))));
        Node pastPane = new QueryPane(context, story, past);
        spans = Segments.of(SPANS, choice -> choice.isZero() ? "Now" : Durations.format(choice), span, chosen -> {
            span = chosen;
            setBody(span.isZero() ? presentPane : pastPane);
            if (span.isZero()) {
                query.reload();
            } else {
                story.use(PastHealth.source(span));
            }
        });
        onRefresh(() -> (span.isZero() ? query : story).reload());
        every(HealthMoment.PERIOD, () -> pollIf(span.isZero(), query));
        every(BETWEEN_LOOKS_BACK, () -> pollIf(!span.isZero(), story));
        addActions(spans, Ui.button("Report…", Icon.EXPORT, this::saveReport));
        setBody(presentPane);
    }

    /** Any subject but none leads to the past. */
    @Override
    public void lookFor(String subject) {
        spans.getButtons()
                .get(subject.isEmpty() ? 0 : SPANS.indexOf(LAST_NIGHT))
                .setSelected(true);
    }

    private static void pollIf(boolean shown, NodeQuery<?> query) {
        if (shown) {
            query.poll();
        }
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
        charts.show("The last five minutes", byNode, PresentHealth.RECENT, LONGEST_STEP, List.of());
    }

    private void saveReport() {
        NodeScope scope = context.scope();
        Duration since = span.isZero() ? null : span;
        context.exports()
                .picker()
                .save("catbell-report.zip")
                .ifPresent(file -> context.background()
                        .call(
                                () -> {
                                    SupportReport report = SupportReport.gather(
                                            scope.session().fleet(),
                                            scope.target().within(SupportReport.DEFAULT_TIMEOUT),
                                            since);
                                    report.writeTo(file);
                                    return report;
                                },
                                report -> context.exports()
                                        .view("Saved " + file.getFileName(), SupportReport.INDEX, report::index)));
    }
}
