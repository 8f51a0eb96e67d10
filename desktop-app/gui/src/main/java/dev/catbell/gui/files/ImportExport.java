package dev.catbell.gui.files;

import dev.catbell.client.store.NamedStore;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.widgets.Tone;
import java.util.List;
import javafx.scene.control.CheckBox;

/** Import and export for what users save under a name: environments and presets. */
public record ImportExport(Exports exports, NamedStore<?, ?> store, String plural) {
    /** Asks for a file, and saves what it holds. */
    public void importFile(Runnable onImported) {
        exports.picker().open("Import " + plural).ifPresent(file -> {
            CheckBox replace = new CheckBox("Replace " + plural + " of the same name");
            Modal modal = exports.dialogs().open("Import " + file.getFileName(), replace);
            modal.action("Import", () -> {
                boolean replacing = replace.isSelected();
                exports.background()
                        .call(
                                () -> store.importFrom(file, replacing, exports.toasts()::warn)
                                        .size(),
                                count -> {
                                    modal.close();
                                    exports.toasts()
                                            .show(Toast.of(
                                                    Tone.SUCCESS, "Imported " + count + " from " + file.getFileName()));
                                    onImported.run();
                                },
                                modal::showProblem);
            });
        });
    }

    /** Writes the named ones or, without names, all. */
    public void exportFile(List<String> names) {
        exports.save("catbell-" + plural + ".json", () -> store.export(names));
    }
}
