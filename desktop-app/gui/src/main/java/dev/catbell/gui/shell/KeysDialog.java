package dev.catbell.gui.shell;

import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Ui;
import java.util.stream.Stream;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;

/** Lists the keyboard shortcuts. */
final class KeysDialog {
    private KeysDialog() {}

    static void open(Dialogs dialogs) {
        GridPane screens = new GridPane(12, 6);
        GridPane commands = new GridPane(12, 6);
        Stream.of(ScreenId.values())
                .forEach(screen -> screen.keys().ifPresent(keys -> add(screens, keys, screen.title())));
        Stream.of(WindowCommand.values()).forEach(command -> add(commands, command.keys(), command.title()));
        dialogs.open("Keyboard shortcuts", new HBox(20, Ui.rigid(screens), Ui.rigid(commands)))
                .wide();
    }

    private static void add(GridPane grid, KeyCombination keys, String title) {
        grid.addRow(grid.getRowCount(), Ui.rigid(Ui.label(keys.getDisplayText(), "key")), Ui.label(title, "fine"));
    }
}
