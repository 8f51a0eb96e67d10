package dev.catbell.gui.screen;

import dev.catbell.client.Catbell;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.common.notice.Notice;
import dev.catbell.gui.details.DetailPane;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.doctor.DoctorDialog;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.history.NodeHistory;
import dev.catbell.gui.install.Onboarding;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.settings.SettingsStore;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.toasts.Toasts;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.work.BackgroundTasks;
import dev.catbell.gui.writes.WriteController;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.Button;

/**
 * What screens work with.
 *
 * @param activeChanges those of the whole environment
 * @param notices shows a build's notice on the desktop
 * @param current the screen that is open; setting it opens another
 */
public record ScreenContext(
        Catbell catbell,
        Workspace workspace,
        WriteController writes,
        Exports exports,
        SettingsStore settings,
        Onboarding onboarding,
        NodeHistory history,
        NodeQuery<List<ListedChange>> activeChanges,
        Consumer<Notice> notices,
        ObjectProperty<ScreenId> current) {
    public BackgroundTasks background() {
        return exports.background();
    }

    public Dialogs dialogs() {
        return exports.dialogs();
    }

    public Toasts toasts() {
        return exports.toasts();
    }

    /** The environment and target of this moment. */
    public NodeScope scope() {
        return workspace.scope().get();
    }

    /** A reading of the selected nodes. */
    public <V> NodeQuery<V> query(Reading<?, V> reading) {
        return query(NodeQuery.Source.of(reading, Arguments.NONE));
    }

    /** A query on the selected nodes. */
    public <V> NodeQuery<V> query(NodeQuery.Source<?, V> source) {
        return new NodeQuery<>(this::scope, background(), source);
    }

    /** A table of what the selected nodes say. */
    public <V> NodeTableView<V> nodeTable(String plural) {
        return new NodeTableView<>(plural, exports, workspace::nodeSetNames);
    }

    /** A table with a pane for its selected row, which also follows the active changes. */
    public <R> DetailPane<R> withDetails(DataTable<R> table, Function<R, RowDetails> describe) {
        DetailPane<R> pane = new DetailPane<>(table, describe, exports);
        activeChanges.state().subscribe((before, now) -> pane.refresh());
        return pane;
    }

    /** A button that leads to another screen. */
    public Button link(String text, ScreenId screen) {
        return Ui.button(text, () -> current.set(screen));
    }

    /** Opens a screen, narrowed to a subject such as a route. */
    public void leadTo(ScreenId screen, String subject) {
        current.set(screen);
        workspace.wantedSubject().set(Optional.of(subject));
        workspace.wantedSubject().set(Optional.empty());
    }

    /** Opens the doctor. */
    public void runDoctor() {
        DoctorDialog.open(workspace, exports);
    }
}
