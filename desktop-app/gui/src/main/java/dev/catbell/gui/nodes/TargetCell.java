package dev.catbell.gui.nodes;

import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A line of the sidebar, with the live status of what it stands for. */
final class TargetCell extends ListCell<TargetEntry> {
    private final Workspace workspace;
    private @Nullable EntryLabels labels;
    private String about = "";
    private @Nullable HealthStyle drawn;

    /** Made only for a cell that gets an entry, because the list fills its height with empty ones. */
    private record EntryLabels(Label section, Label name, Label status, VBox box) {
        static EntryLabels create() {
            Label section = Ui.hiddenWhenEmpty(Ui.label("", "section"));
            Label name = Ui.label("");
            name.setGraphicTextGap(8);
            Label status = Ui.rigid(Ui.label("", "fine"));
            return new EntryLabels(
                    section, name, status, new VBox(section, Ui.styled(Ui.row(name, Ui.spacer(), status), "entry")));
        }
    }

    TargetCell(Workspace workspace) {
        this.workspace = workspace;

        setPrefWidth(0);
        // A tooltip is a window, which is too dear to make for each cell in advance.
        setOnMouseEntered(event -> setTooltip(isEmpty() ? null : Ui.tooltip(about)));
        workspace.nodes().subscribe((before, now) -> draw());
    }

    @Override
    protected void updateItem(@Nullable TargetEntry entry, boolean empty) {
        super.updateItem(entry, empty);
        setGraphic(empty ? null : labels().box());

        draw();
    }

    private EntryLabels labels() {
        if (labels == null) {
            labels = EntryLabels.create();
        }
        return labels;
    }

    private void draw() {
        TargetEntry entry = getItem();
        if (entry == null
                || getIndex() < 0
                || getIndex() >= getListView().getItems().size()) {
            return;
        }
        boolean opensSection =
                getIndex() > 0 && getListView().getItems().get(getIndex() - 1).kind() != entry.kind();
        labels().section().setText(!opensSection ? "" : entry.kind() == TargetEntry.Kind.GROUP ? "GROUPS" : "NODES");
        // A member that is not attached goes by its address, whose scheme would fill the line.
        labels().name().setText(entry.name().replaceFirst("^\\w+://", ""));
        List<NodeView> nodes = entry.among(workspace.nodes().get());
        if (entry.kind() != TargetEntry.Kind.NODE) {
            long ready = nodes.stream()
                    .filter(node -> node.health() == NodeView.Health.READY)
                    .count();
            String count = ready == nodes.size() ? String.valueOf(ready) : ready + " of " + nodes.size();
            draw(
                    new HealthStyle(count, entry.equals(TargetEntry.ALL) ? Icon.SERVER : Icon.GROUP, Tone.MUTED),
                    HealthStyle.tally(nodes));
        } else if (nodes.isEmpty()) {
            draw(new HealthStyle("Not running", Icon.STOPPED, Tone.MUTED), "It is selected, and not running.");
        } else {
            NodeView node = nodes.get(0);
            draw(HealthStyle.of(node), NodeAlarms.summary(node));
            NodeStatus told = node.status();
            if (told != null && told.state() == NodeState.STARTING) {
                labels().status().setText(Formats.percent(told.progress()));
            }
        }
    }

    private void draw(HealthStyle look, String summary) {
        if (!look.equals(drawn)) {
            drawn = look;
            labels().name().setGraphic(look.node());
        }
        (look.tone() == Tone.SUCCESS ? Tone.MUTED : look.tone())
                .on(labels().status())
                .setText(look.word());
        about = summary;
        setAccessibleText(labels().name().getText() + ", " + summary);
    }
}
