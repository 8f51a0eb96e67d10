package dev.catbell.gui.env;

import dev.catbell.client.Catbell;
import dev.catbell.client.env.Environment;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.files.ImportExport;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** The head of the sidebar: which environment is shown, and all that can be done with environments. */
public final class EnvironmentMenu extends MenuButton {
    private final EnvironmentsModel model;
    private final Workspace workspace;
    private final Exports exports;
    private final ImportExport sharing;

    public EnvironmentMenu(Catbell catbell, EnvironmentsModel model, Workspace workspace, Exports exports) {
        this.model = model;
        this.workspace = workspace;
        this.exports = exports;
        this.sharing = new ImportExport(exports, catbell.environments(), "environments");
        Ui.styled(this, "environment").setId("environment");
        setMnemonicParsing(false);
        setMaxWidth(Double.MAX_VALUE);
        workspace.scope().map(NodeScope::environment).subscribe(this::showCurrent);
        model.saved().subscribe((before, now) -> fill());
        setOnShowing(event -> model.reload(() -> {}));
    }

    /** Opens the dialog for a new environment. */
    public void add() {
        new EnvironmentForm().open(model, exports, Optional.empty());
    }

    private void showCurrent(Environment environment) {
        AccessStyle look = AccessStyle.of(environment.access());
        setText(environment.name());
        setGraphic(look.tone().on(look.icon().node()));
        setAccessibleText("Environment " + environment.name() + ", " + look.word());
        fill();
    }

    private void fill() {
        Environment current = workspace.environment();
        getItems().clear();
        for (Environment environment : model.all()) {
            MenuItem item = Ui.item(environment.name(), () -> model.open(environment));
            item.setGraphic(
                    environment.equals(current)
                            ? Tone.ACCENT.on(Icon.OK.node())
                            : AccessStyle.of(environment.access()).icon().node());
            getItems().add(item);
        }
        getItems().addAll(new SeparatorMenuItem(), Ui.item("Add environment…", this::add));
        if (!current.discovered() && model.saved().get().contains(current)) {
            getItems()
                    .addAll(
                            Ui.item(
                                    "Edit " + current.name() + "…",
                                    () -> new EnvironmentForm().open(model, exports, Optional.of(current))),
                            Ui.item("Remove " + current.name() + "…", () -> confirmRemoval(current)));
        }
        if (current.needsSecret()) {
            getItems().add(Ui.item("Enter password…", () -> model.askPassword(current)));
        }
        MenuItem export = Ui.item("Export…", () -> sharing.exportFile(List.of()));
        export.setDisable(model.saved().get().size() == 1);
        getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        Ui.item("Import…", () -> sharing.importFile(() -> model.reload(() -> {}))),
                        export);
    }

    private void confirmRemoval(Environment environment) {
        exports.dialogs()
                .confirm(
                        "Remove " + environment.name() + "?",
                        "Its addresses and its password are forgotten. Its nodes keep their active changes.",
                        "Remove",
                        () -> model.remove(environment));
    }
}
