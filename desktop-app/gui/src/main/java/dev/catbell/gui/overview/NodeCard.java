package dev.catbell.gui.overview;

import atlantafx.base.theme.Styles;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.nodes.HealthStyle;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** One node on the overview: its state, its start-up, its heap and its webapps. */
final class NodeCard extends VBox {
    private static final double NEARLY_FULL = 0.9;
    private static final int MEGABYTE_SHIFT = 20;

    private final Label name = Ui.label("", "heading");
    private final Label state = Ui.pill("", Tone.MUTED);
    private final Label groups = Ui.label("", "muted", "fine");
    private final Label summary = Ui.paragraph("");
    private final ProgressBar startup = Ui.styled(new ProgressBar(0), Styles.SMALL);
    private final HeapCurve heap = new HeapCurve();
    private final GridPane facts = new GridPane(12, 5);
    private final Label uptime = fact("Up for");
    private final Label changes = fact("Changes");
    private final Label address = fact("Address");
    private final Label server = fact("Server");
    private final Label heapText = fact("Heap");
    private @Nullable HealthStyle drawn;

    NodeCard() {
        startup.setMaxWidth(Double.MAX_VALUE);
        getChildren().addAll(new VBox(2, Ui.row(name, Ui.spacer(), state), groups), summary, startup, facts, heap);
        Ui.styled(this, "node-card");
    }

    void show(NodeView node, Optional<NodeInfo> info) {
        HealthStyle look = HealthStyle.of(node);
        name.setText(node.name());
        if (!look.equals(drawn)) {
            drawn = look;
            look.tone().on(state).setText(look.word());
            state.setGraphic(look.tone().on(look.icon().node(13)));
            (look.tone() == Tone.DANGER ? Tone.DANGER : Tone.PLAIN).on(summary);
        }
        groups.setText(node.groups().isEmpty() ? "In no group" : String.join(", ", node.groups()));
        summary.setText(node.summary());
        NodeStatus status = node.status();
        Ui.show(startup, node.health() == NodeView.Health.STARTING);
        Ui.show(facts, status != null);
        Ui.show(heap, status != null);
        if (status != null) {
            show(status);
            address.setText(status.urls().isEmpty() ? node.address() : String.join(", ", status.urls()));
            server.setText(info.map(NodeCard::describe).orElse(Formats.NONE));
        }
    }

    private void show(NodeStatus status) {
        startup.setProgress(status.progress());
        double used = status.heapMax() > 0 ? (double) status.heapUsed() / status.heapMax() : 0;
        (used > NEARLY_FULL ? Tone.DANGER : Tone.PLAIN).on(heapText);
        heap.add(status);
        String limit = status.heapMax() > 0 ? " of " + Formats.number(status.heapMax() >> MEGABYTE_SHIFT) : "";
        heapText.setText(Formats.number(status.heapUsed() >> MEGABYTE_SHIFT) + limit + " MB");
        uptime.setText(Durations.formatMillis(status.uptimeMillis()));
        changes.setText((status.activeChanges() == 0 ? "None" : status.activeChanges() + " active")
                + (status.readOnly() ? ", read-only" : ""));
        (status.activeChanges() == 0 ? Tone.PLAIN : Tone.WARNING).on(changes);
    }

    private static String describe(NodeInfo info) {
        String platform = info.platform().equals("Tomcat") ? "" : info.platform() + ", ";
        return platform + info.server().replace("Apache ", "").replace('/', ' ') + ", Java "
                + info.javaVersion().replaceFirst("\\..*", "");
    }

    private Label fact(String title) {
        Label value = Ui.label("", "fine");
        facts.addRow(facts.getRowCount(), Ui.rigid(Ui.label(title, "muted", "fine")), value);
        return value;
    }
}
