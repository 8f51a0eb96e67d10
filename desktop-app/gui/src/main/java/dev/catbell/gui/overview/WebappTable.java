package dev.catbell.gui.overview;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.Webapp;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;

/** Each webapp's state and start-up time on each node. */
final class WebappTable {
    private static final NodeTable.Layout<Webapp> LAYOUT = new NodeTable.Layout<>(
            Webapp::path,
            Webapp::state,
            webapp -> Stream.of(webapp.path(), webapp.state().name()),
            webapp -> false);

    private final NodeTableView<Webapp> table;
    private final Label none = Ui.label("", "muted");

    WebappTable(ScreenContext context) {
        table = context.nodeTable("webapps");
        table.setMinHeight(0);
        table.onOpen(row -> table.groups(row, Webapp::state).stream()
                .filter(group -> group.cell()
                        .filter(webapp -> webapp.state() == Webapp.State.FAILED)
                        .isPresent())
                .forEach(failed -> FailureViewer.open(
                        context.exports(),
                        context.scope().with(Target.nodes(failed.nodes().toArray(String[]::new))))));
        table.whenEmpty(none);
    }

    Node view() {
        return table;
    }

    void show(List<NodeView> nodes) {
        none.setText(
                nodes.stream().allMatch(node -> node.status() == null)
                        ? "Catbell cannot tell which webapps there are until a node answers."
                        : "No webapp has been deployed yet. Each appears here with the time that it takes to start.");
        Map<String, List<Webapp>> byNode = new LinkedHashMap<>();
        for (NodeView node : nodes) {
            NodeStatus status = node.status();
            byNode.put(node.name(), status == null ? List.of() : status.webapps());
        }
        NodeTable<Webapp> webapps = LAYOUT.join(byNode);
        Column<Webapp> ofNode = new Column<Webapp>("", 190, WebappTable::describe, Column.Trait.GROWS)
                .sortedBy(Webapp::startupMillis)
                .toned(WebappTable::toneOf)
                .explained(webapp -> webapp.expectedMillis() > 0
                        ? "Earlier starts took " + Durations.formatMillis(webapp.expectedMillis())
                        : "");
        Column<Webapp> state = new Column<Webapp>("State", 120, WebappTable::stateOf)
                .toned(WebappTable::toneOf)
                .usually("Running");
        Column<NodeTable.Row<Webapp>> time = new Column<NodeTable.Row<Webapp>>(
                        "Start-up", 220, WebappTable::times, Column.Trait.GROWS)
                .sortedBy(row ->
                        row.present().mapToLong(Webapp::startupMillis).max().orElse(0));
        table.show(
                webapps,
                List.of(NodeTableView.shared("Webapp", 200, Webapp::path, Column.Trait.MONO)),
                List.of(table.summarised(webapps, state), time),
                ofNode,
                List.of());
    }

    private static String stateOf(Webapp webapp) {
        return Formats.sentenceCase(webapp.state().name().toLowerCase(Locale.ROOT));
    }

    /** From the quickest node to the slowest. While no start was timed, how far its slowest start has come. */
    private static String times(NodeTable.Row<Webapp> row) {
        LongSummaryStatistics running = row.present()
                .filter(webapp -> webapp.state() == Webapp.State.RUNNING)
                .mapToLong(Webapp::startupMillis)
                .filter(millis -> millis > 0)
                .summaryStatistics();
        if (running.getCount() == 0) {
            return row.present()
                    .filter(webapp -> webapp.state() == Webapp.State.STARTING || webapp.state() == Webapp.State.RUNNING)
                    .max(Comparator.comparingLong(Webapp::startupMillis))
                    .map(WebappTable::describe)
                    .orElse(Formats.NONE);
        }
        return LongStream.of(running.getMin(), running.getMax())
                .mapToObj(Durations::formatMillis)
                .distinct()
                .collect(Collectors.joining(" to ", "Started in ", ""));
    }

    private static String describe(Webapp webapp) {
        String time = Durations.formatMillis(webapp.startupMillis());
        return switch (webapp.state()) {
            case STARTING ->
                "Starting, " + time
                        + (webapp.expectedMillis() > 0 ? " of " + Durations.formatMillis(webapp.expectedMillis()) : "");
            case RUNNING -> webapp.startupMillis() == 0 ? "Started before Catbell was attached" : "Started in " + time;
            case FAILED -> "Failed";
            case STOPPED -> "Stopped";
        };
    }

    private static Tone toneOf(Webapp webapp) {
        return switch (webapp.state()) {
            case STARTING -> Tone.WARNING;
            case RUNNING -> Tone.PLAIN;
            case FAILED -> Tone.DANGER;
            case STOPPED -> Tone.MUTED;
        };
    }
}
