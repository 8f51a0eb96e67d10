package dev.catbell.gui.files;

import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;

/** Lines of text with a search field. Unlike a text area, it lays out only what is in sight. */
final class TextViewer extends VBox {
    private final ListView<String> lines = Ui.grow(Ui.styled(new ListView<>(), "console"));
    private final TextField find = Ui.field("find", "Find; Enter goes to the next match");

    TextViewer(Exports exports) {
        super(8);
        lines.setAccessibleText("Lines of the text");
        lines.setPlaceholder(Ui.label("Asking the nodes…", "muted"));
        lines.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        lines.setOnKeyPressed(event -> {
            if (event.isShortcutDown() && event.getCode() == KeyCode.C) {
                List<String> selected = List.copyOf(lines.getSelectionModel().getSelectedItems());
                exports.copy(() -> String.join("\n", selected));
            }
        });
        find.setOnAction(event -> findNext());
        getChildren().addAll(find, lines);
    }

    void show(List<String> text) {
        lines.setPlaceholder(Ui.label("There is nothing to show.", "muted"));
        lines.getItems().setAll(text);
    }

    private void findNext() {
        String wanted = find.getText().toLowerCase(Locale.ROOT);
        List<String> all = lines.getItems();
        int from = lines.getSelectionModel().getSelectedIndex() + 1;
        IntStream.range(from, from + all.size())
                .map(index -> index % all.size())
                .filter(index -> all.get(index).toLowerCase(Locale.ROOT).contains(wanted))
                .findFirst()
                .ifPresent(index -> {
                    lines.getSelectionModel().clearAndSelect(index);
                    lines.scrollTo(Math.max(0, index - 2));
                });
    }
}
