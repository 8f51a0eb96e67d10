package dev.catbell.gui.screen;

import dev.catbell.client.Catbell;
import dev.catbell.common.notice.Notice;
import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.doctor.DoctorDialog;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.install.Onboarding;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.settings.SettingsStore;
import dev.catbell.gui.toasts.Toasts;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.work.BackgroundTasks;
import dev.catbell.gui.writes.WriteController;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.Button;

/**
 * What screens work with.
 *
 * @param notices shows a notice on the desktop
 * @param current the screen that is open; setting it opens another
 */
public record ScreenContext(
        Catbell catbell,
        Workspace workspace,
        WriteController writes,
        Exports exports,
        SettingsStore settings,
        Onboarding onboarding,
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

    /** A query on the selected nodes. */
    public <V> NodeQuery<V> query(NodeQuery.Source<?, V> source) {
        return new NodeQuery<>(this::scope, background(), source);
    }

    /** A button that leads to another screen. */
    public Button link(String text, ScreenId screen) {
        return Ui.button(text, () -> current.set(screen));
    }

    /** Opens the doctor. */
    public void runDoctor() {
        DoctorDialog.open(workspace, exports);
    }
}
