package dev.catbell.gui.widgets;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Labelled fields, each with room for a hint and for what is wrong with it. */
public final class Form extends VBox {
    private final Map<String, Label> problems = new HashMap<>();
    private final FieldChecks checks = new FieldChecks();

    public Form() {
        Ui.styled(this, "form");
    }

    /** Adds a field without a hint. */
    public Form add(String name, Node field) {
        return add(name, field, "");
    }

    /** Adds a field. */
    public Form add(String name, Node field, String hint) {
        Label label = Ui.label(name, "strong");
        label.setLabelFor(field);
        if (field instanceof TextField text) {
            // Its prompt is often only an example.
            text.setAccessibleText(name);
        }
        Label problem = Ui.hiddenWhenEmpty(Tone.DANGER.on(Ui.paragraph("")));
        problems.put(name, problem);
        getChildren().add(new VBox(4, label, field, Ui.hiddenWhenEmpty(Ui.paragraph(hint, "muted", "fine")), problem));
        return this;
    }

    /** Checks the field that was added under a name while it is typed in; see {@link FieldChecks#add}. */
    public Form checking(String name, TextField field, Consumer<String> check) {
        checks.add(field, requireNonNull(problems.get(name)), check);
        return this;
    }

    /** Puts each problem under the field of its name, and clears the others. */
    public void showProblems(Map<String, String> byName) {
        problems.forEach((name, label) -> label.setText(byName.getOrDefault(name, "")));
    }
}
