package dev.catbell.gui.sql;

import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.common.CatbellException;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.ConditionForm;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.List;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;

/** Asks for how long, and for which requests, SQL is to be recorded. */
final class RecordDialog {
    private RecordDialog() {}

    static void open(ScreenContext context) {
        ComboBox<Term> term =
                Ui.named(LifetimeChooser.chooser(LifetimeChooser.FOR_RECORDINGS), "sql-term", "How long it records");
        ConditionForm condition = new ConditionForm();
        CheckBox some =
                Ui.named(new CheckBox("Only some requests, such as one customer's"), "sql-only", "Only some requests");
        some.selectedProperty().subscribe(selected -> Ui.show(condition, selected));
        Form form = new Form()
                .add(
                        "How long",
                        term,
                        "The drivers' classes are rewritten for this time, which pauses each server briefly. No value leaves a node.");
        form.getChildren().addAll(some, condition);
        Modal modal = context.dialogs()
                .open("Record SQL on " + context.scope().target().describe(), form);
        modal.action("Record", () -> {
            try {
                Edit edit = Edit.sql(some.isSelected() ? condition.typed() : null);
                modal.close();
                context.writes().apply(List.of(edit), term.getValue());
            } catch (CatbellException e) {
                modal.showProblem(String.valueOf(e.getMessage()));
            }
        });
    }
}
