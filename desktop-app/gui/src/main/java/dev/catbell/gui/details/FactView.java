package dev.catbell.gui.details;

import atlantafx.base.theme.Styles;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Shows one fact after another, so that a refresh leaves the focus on its button. */
final class FactView extends HBox {
    private static final int LONGEST_SHOWN = 2000;

    private final Label name = Ui.label("", "muted", "fine", "fact-name");
    private final Label value = Ui.paragraph("");
    private final Label note = Ui.hiddenWhenEmpty(Ui.paragraph("", "muted", "fine"));
    private final Button copy;
    private final Button showAll;
    private Fact fact = Fact.text("", "");

    FactView(Exports exports) {
        copy = Ui.iconButton(Icon.COPY, "Copy", () -> exports.copy(fact::value));
        showAll = Ui.button("Show all", () -> exports.view(fact.name(), "value.txt", fact::value), Styles.SMALL);
        VBox text = Ui.grow(new VBox(1, value, note));
        text.setPrefWidth(0);
        Ui.styled(this, "fact").getChildren().addAll(name, text, showAll, copy);
    }

    void show(Fact next) {
        fact = next;
        name.setText(fact.name());
        fact.tone().on(value).setText(Formats.shortened(fact.value(), LONGEST_SHOWN));
        value.getStyleClass().setAll("label", fact.code() ? "mono" : "fine");
        note.setText(fact.note());
        copy.setAccessibleText("Copy " + fact.name());
        Ui.show(copy, fact.code());
        Ui.show(showAll, fact.value().length() > LONGEST_SHOWN);
    }
}
