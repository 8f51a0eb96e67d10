package dev.catbell.gui.memory;

import atlantafx.base.theme.Styles;
import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.memory.HeapDump;
import dev.catbell.api.memory.MemoryState;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.internal.memory.ClassGrowth;
import dev.catbell.client.internal.memory.HeapDownload;
import dev.catbell.client.internal.memory.HistogramSeries;
import dev.catbell.client.internal.memory.MemoryText;
import dev.catbell.client.internal.memory.NodeMemory;
import dev.catbell.client.internal.readings.MemoryReading;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.health.FindingList;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Orientation;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Where the selected nodes' memory is and, once the user has asked for histograms, what grows in it. */
public final class MemoryScreen extends Screen {
    private static final double NODES_SHARE = 0.34;
    private static final Duration PERIOD = Duration.ofSeconds(10);
    private static final Duration DUMP_PATIENCE = Duration.ofHours(1);
    private static final List<Duration> DURATIONS =
            List.of(Duration.ofSeconds(10), HistogramSeries.USUAL_DURATION, Duration.ofMinutes(10));

    private static final List<Column<NodeRow>> NODE_COLUMNS = List.of(
            new Column<>("Node", 110, NodeRow::node),
            size("Heap after GC", MemoryState::heapAfterCollection, MemoryState::heapMax),
            new Column<NodeRow>("Trend", 170, row -> row.memory().trend().briefly(), Column.Trait.GROWS)
                    .toned(row -> row.memory().trend().rises() ? Tone.WARNING : Tone.PLAIN),
            size("Metaspace", MemoryState::metaspace, MemoryState::metaspaceMax),
            size("Direct", MemoryState::direct, state -> -1),
            new Column<NodeRow>(
                            "Threads",
                            80,
                            row -> Integer.toString(row.memory().state().threads()))
                    .counting(row -> row.memory().state().threads()),
            size("Process", MemoryState::resident, state -> -1),
            new Column<NodeRow>(
                            "Container",
                            120,
                            row -> MemoryText.container(row.memory().state()))
                    .counting(row -> (double) row.memory().state().containerUsed()));

    private final DataTable<NodeRow> nodes;
    private final DataTable<GrowthRow> growing;
    private final FindingList findings;
    private final Label pauses = Ui.paragraph("", "muted", "fine");
    private final NodeQuery<Map<String, NodeMemory>> query;
    private final BooleanProperty counting = new SimpleBooleanProperty();
    private Duration duration = HistogramSeries.USUAL_DURATION;
    private Map<String, NodeMemory> counted = Map.of();

    private record NodeRow(String node, NodeMemory memory) {}

    private record GrowthRow(String node, ClassGrowth growth) {}

    public MemoryScreen(ScreenContext context) {
        super(context, ScreenId.MEMORY);
        nodes = new DataTable<>("nodes", NodeRow::node, context.exports());
        growing = new DataTable<>(
                "growing classes", row -> row.node() + row.growth().now().name(), context.exports());
        findings = new FindingList(context);
        query = context.query(new MemoryReading());
        query.onValue(this::show);
        every(PERIOD, query::poll);
        context.workspace()
                .scope()
                .subscribe((before, now) -> counted = before.session().equals(now.session()) ? counted : Map.of());
        growing.addViewTool(Segments.of(DURATIONS, Durations::format, duration, chosen -> duration = chosen));
        growing.addViewTool(Ui.rigid(context.writes()
                .disabledWhenReadOnly(Ui.button("Find what grows", Icon.PLAY, this::count, Styles.ACCENT), counting)));
        addActions(context.writes().disabledWhenReadOnly(Ui.button("Heap dump…", Icon.EXPORT, this::dump)));
        HBox footer = Ui.footer(pauses);
        pauses.textProperty().subscribe(text -> Ui.show(footer, !text.isEmpty()));
        setBody(showing(
                query,
                new VBox(
                        findings.scrolled(),
                        Ui.grow(Ui.split(Orientation.VERTICAL, NODES_SHARE, nodes, growing)),
                        footer)));
    }

    private void show(Map<String, NodeMemory> latest) {
        Map<String, NodeMemory> byNode = new LinkedHashMap<>();
        latest.forEach((node, memory) ->
                byNode.put(node, memory.with(counted.getOrDefault(node, memory).histograms())));
        Map<String, List<HealthFinding>> found = new LinkedHashMap<>();
        byNode.forEach((node, memory) -> found.put(node, memory.findings()));
        boolean allCounted =
                byNode.values().stream().noneMatch(memory -> memory.histograms().isEmpty());
        findings.show(
                found,
                allCounted && query.state().get().problems().isEmpty() ? Tone.SUCCESS : Tone.PLAIN,
                allCounted ? "No leak was seen" : "No finding so far",
                allCounted
                        ? "The heap did not keep growing while its objects were counted. A slow leak needs a longer time."
                        : "No limit is near, and no stopped webapp is held. Whether a class keeps growing shows only when the objects are counted.");
        nodes.show(
                NODE_COLUMNS,
                byNode.entrySet().stream()
                        .map(node -> new NodeRow(node.getKey(), node.getValue()))
                        .toList());
        growing.whenEmpty(Ui.label(
                allCounted
                        ? "No class grew steadily."
                        : "Catbell counts the objects three times, one node at a time. Each count pauses the server.",
                "muted"));
        growing.show(
                growthColumns(),
                byNode.entrySet().stream()
                        .flatMap(node ->
                                node.getValue().growing().stream().map(growth -> new GrowthRow(node.getKey(), growth)))
                        .sorted(Comparator.comparing(row -> row.growth().now().origin()))
                        .toList());
        pauses.setText(byNode.entrySet().stream()
                .filter(node -> !node.getValue().histograms().isEmpty())
                .limit(3)
                .map(node -> node.getKey() + ", "
                        + Formats.moment(node.getValue().histograms().get(0).time()) + ": "
                        + MemoryText.histograms(node.getValue()))
                .collect(Collectors.joining("\n")));
    }

    private void count() {
        Duration wanted = duration;
        context.writes()
                .run(
                        "Pause",
                        context.scope().target().describe() + " three times in " + Durations.format(wanted)
                                + ", to count the objects",
                        scope -> {
                            Platform.runLater(() -> counting.set(true));
                            try {
                                Results<Observed<NodeMemory>> results = HistogramSeries.take(
                                        scope.session().fleet(),
                                        scope.target(),
                                        wanted,
                                        context.catbell().author(),
                                        sentence -> {});
                                Platform.runLater(() -> counted = Observed.values(results.values()));
                                String[] problems = Stream.concat(
                                                Troubles.byReason(results).stream(),
                                                Observed.warnings(results.values()).stream())
                                        .toArray(String[]::new);
                                return problems.length == 0
                                        ? Toast.of(Tone.SUCCESS, "The objects have been counted")
                                        : Toast.of(Tone.WARNING, "Not every node was counted", problems);
                            } finally {
                                Platform.runLater(() -> counting.set(false));
                            }
                        });
    }

    private void dump() {
        Set<String> shown = query.value().map(Map::keySet).orElse(Set.of());
        Optional<String> chosen = nodes.selected()
                .map(NodeRow::node)
                .or(() -> shown.size() == 1 ? shown.stream().findFirst() : Optional.empty());
        if (chosen.isEmpty()) {
            context.toasts().show(Toast.of(Tone.PLAIN, "A dump is of one node", "Select it in the table first."));
            return;
        }
        String node = chosen.get();
        context.exports()
                .picker()
                .save("heap.hprof")
                .ifPresent(file -> context.writes()
                        .runDestructive(
                                "Dump",
                                "the heap of " + node
                                        + ". The server stands still meanwhile, and the file holds its passwords and customers' data, unmasked",
                                scope -> {
                                    Results<HeapDump> results = scope.session()
                                            .fleet()
                                            .write(Target.nodes(node).within(DUMP_PATIENCE), one -> {
                                                HeapDownload.check(one, file);
                                                return HeapDownload.take(
                                                        one,
                                                        file,
                                                        context.catbell().author());
                                            });
                                    return results.values().values().stream()
                                            .findFirst()
                                            .map(dump -> Toast.of(
                                                    Tone.SUCCESS,
                                                    "Saved " + file.getFileName() + ", "
                                                            + MemoryText.size(dump.bytes()),
                                                    "The pause was at most "
                                                            + Durations.formatMillis(dump.pauseMillis())
                                                            + ". Open it in Eclipse MAT or VisualVM."))
                                            .orElseGet(() -> Toast.of(
                                                    Tone.DANGER,
                                                    "No dump was saved",
                                                    Troubles.byReason(results).toArray(String[]::new)));
                                }));
    }

    private static Column<NodeRow> size(
            String title, ToLongFunction<MemoryState> used, ToLongFunction<MemoryState> limit) {
        return new Column<NodeRow>(
                        title,
                        110,
                        row -> MemoryText.of(
                                used.applyAsLong(row.memory().state()),
                                limit.applyAsLong(row.memory().state())))
                .counting(row -> (double) used.applyAsLong(row.memory().state()));
    }

    private static List<Column<GrowthRow>> growthColumns() {
        return List.of(
                new Column<>("Node", 110, GrowthRow::node),
                new Column<>(
                        "Class that grows",
                        300,
                        row -> row.growth().now().name(),
                        Column.Trait.MONO,
                        Column.Trait.GROWS,
                        Column.Trait.CUT_FRONT),
                new Column<GrowthRow>(
                                "Whose",
                                100,
                                row -> MemoryText.whose(row.growth().now()))
                        .muted(),
                new Column<GrowthRow>(
                                "More objects",
                                110,
                                row -> "+" + MemoryText.count(row.growth().instances()))
                        .counting(row -> (double) row.growth().instances()),
                new Column<GrowthRow>(
                                "More bytes",
                                100,
                                row -> "+" + MemoryText.size(row.growth().bytes()))
                        .counting(row -> (double) row.growth().bytes()),
                new Column<GrowthRow>(
                                "Objects now",
                                110,
                                row -> MemoryText.count(row.growth().now().instances()))
                        .counting(row -> (double) row.growth().now().instances()));
    }
}
