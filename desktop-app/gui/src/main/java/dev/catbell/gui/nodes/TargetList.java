package dev.catbell.gui.nodes;

import dev.catbell.client.nodes.Target;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;

/** The sidebar's groups and nodes. What is selected here is the target of every screen. */
public final class TargetList extends ListView<TargetEntry> {
    private final Workspace workspace;
    private boolean syncing;

    public TargetList(Workspace workspace) {
        this.workspace = workspace;
        Ui.grow(Ui.named(Ui.styled(this, "targets"), "targets", "Groups and nodes"));
        setCellFactory(list -> new TargetCell(workspace));
        getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        getSelectionModel().getSelectedIndices().addListener((ListChangeListener<Integer>) change -> {
            if (!syncing) {
                selectInWorkspace();
            }
        });
        workspace.nodes().subscribe(nodes -> sync());
        // The list must not change while it tells of its own selection.
        workspace.scope().subscribe(scope -> Platform.runLater(this::sync));
    }

    private void selectInWorkspace() {
        if (getSelectionModel().getSelectedItems().isEmpty()) {
            Platform.runLater(this::sync);
        } else {
            workspace.select(selectedTarget());
        }
    }

    private Target selectedTarget() {
        return TargetEntry.targetOf(
                List.copyOf(getSelectionModel().getSelectedItems()),
                workspace.nodes().get());
    }

    private void sync() {
        Target target = workspace.scope().get().target();
        List<TargetEntry> entries =
                TargetEntry.list(workspace.groups(), workspace.nodes().get(), target);
        if (entries.equals(getItems())
                && !getSelectionModel().isEmpty()
                && selectedTarget().equals(target)) {
            return;
        }
        syncing = true;
        getSelectionModel().clearSelection();
        getItems().setAll(entries);
        entries.stream().filter(entry -> entry.isPartOf(target)).forEach(getSelectionModel()::select);
        syncing = false;
    }
}
