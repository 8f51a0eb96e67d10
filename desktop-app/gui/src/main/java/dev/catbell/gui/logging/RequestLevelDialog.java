package dev.catbell.gui.logging;

import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.ConditionForm;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.List;
import javafx.scene.control.ComboBox;

/** Asks which requests a logger's level is to be lowered for. */
final class RequestLevelDialog {

    private final ScreenContext context;
    private final String logger;
    private final ComboBox<LogLevel> level =
            Ui.choice("only-level", "Level", List.of(LogLevel.TRACE, LogLevel.DEBUG, LogLevel.INFO), LogLevel.DEBUG);
    private final ComboBox<Term> term;
    private final ConditionForm condition = new ConditionForm();

    private RequestLevelDialog(ScreenContext context, String logger, Term first) {
        this.context = context;
        this.logger = logger;
        term = Ui.named(LifetimeChooser.chooser(first), "only-term", "How long the change lasts");
    }

    static void open(ScreenContext context, String logger, Term first) {
        new RequestLevelDialog(context, logger, first).show();
    }

    private void show() {
        Form form = new Form()
                .add("Level", Ui.row(level, term), "Other requests log as before. This works in Log4j 2 and Logback.");
        form.getChildren().add(condition);
        Modal modal = context.dialogs().open("Lower " + logger + " for some requests", form);
        modal.action("Apply", () -> {
            try {
                Edit edit = Edit.logOnly(logger, level.getValue().name(), condition.typed());
                modal.close();
                context.writes().apply(List.of(edit), term.getValue());
            } catch (CatbellException e) {
                modal.showProblem(String.valueOf(e.getMessage()));
            }
        });
        condition.focus();
    }
}
