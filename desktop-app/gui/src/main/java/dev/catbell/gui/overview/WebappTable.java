package dev.catbell.gui.overview;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.Webapp;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.table.NodeColumns;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;

/** Each webapp's state and start-up time on each node. */
final class WebappTable {
    private static final NodeTable.Layout<Webapp> LAYOUT = new NodeTable.Layout<>(
            Webapp::path,
            Webapp::state,
            webapp -> Stream.of(webapp.path(), webapp.state().name()),
            webapp -> false);

    private final DataTable<NodeTable.Row<Webapp>> table;

    WebappTable(Exports exports) {
        table = DataTable.ofNodes("webapps", exports);
        table.whenEmpty(Ui.label(
                "No webapp has been deployed yet. Each appears here with the time that it takes to start.", "muted"));
    }

    Node view() {
        return table;
    }

    void show(List<NodeView> nodes) {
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
        table.show(
                NodeColumns.of(
                        webapps,
                        List.of(NodeColumns.shared("Webapp", 200, Webapp::path, Column.Trait.MONO)),
                        ofNode,
                        List.of()),
                webapps.rows());
    }

    private static String describe(Webapp webapp) {
        String time = Durations.formatMillis(webapp.startupMillis());
        return switch (webapp.state()) {
            case STARTING ->
                "Starting, " + time
                        + (webapp.expectedMillis() > 0 ? " of " + Durations.formatMillis(webapp.expectedMillis()) : "");
            case RUNNING -> "Started in " + time;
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
