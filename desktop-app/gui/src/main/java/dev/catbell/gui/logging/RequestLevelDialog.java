package dev.catbell.gui.logging;

import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.logging.RequestCondition;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.List;
import javafx.scene.control.ComboBox;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Asks which requests a logger's level is to be lowered for. */
final class RequestLevelDialog {

    private final ScreenContext context;
    private final String logger;
    private final ComboBox<LogLevel> level =
            Ui.choice("only-level", "Level", List.of(LogLevel.TRACE, LogLevel.DEBUG, LogLevel.INFO), LogLevel.DEBUG);
    private final ComboBox<Term> term;
    private final TextField subject = Ui.styled(Ui.field("only-subject", ""), "mono");
    private final PasswordField secret = Ui.named(new PasswordField(), "only-value", "Value");
    private final VBox fields = new VBox();
    private RequestCondition.Type type = RequestCondition.Type.HEADER;

    private RequestLevelDialog(ScreenContext context, String logger, Term first) {
        this.context = context;
        this.logger = logger;
        term = Ui.named(LifetimeChooser.chooser(first), "only-term", "How long the change lasts");
    }

    static void open(ScreenContext context, String logger, Term first) {
        new RequestLevelDialog(context, logger, first).show();
    }

    private void show() {
        choose(type);
        Form form = new Form()
                .add("Level", Ui.row(level, term), "Other requests log as before. This works in Log4j 2 and Logback.")
                .add(
                        "For requests with",
                        Segments.of(
                                List.of(RequestCondition.Type.values()),
                                RequestLevelDialog::title,
                                type,
                                this::choose));
        form.getChildren().add(fields);
        Modal modal = context.dialogs().open("Lower " + logger + " for some requests", form);
        modal.action("Apply", () -> {
            try {
                String condition = type + ":" + subject.getText() + (type.hasSecret() ? "=" + secret.getText() : "");
                Edit edit = Edit.logOnly(logger, level.getValue().name(), condition);
                modal.close();
                context.writes().apply(List.of(edit), term.getValue());
            } catch (CatbellException e) {
                modal.showProblem(String.valueOf(e.getMessage()));
            }
        });
        subject.requestFocus();
    }

    private void choose(RequestCondition.Type chosen) {
        type = chosen;
        subject.clear();
        Form form = new Form();
        switch (chosen) {
            case HEADER -> addSubject(form, "Name", "X-Debug", "");
            case COOKIE -> addSubject(form, "Name", "JSESSIONID", "");
            case IP -> addSubject(form, "Address", "192.0.2.7", "The caller's address, or one in X-Forwarded-For.");
            case PATH ->
                addSubject(form, "Prefix", "/occ/v2/electronics/users", "It begins with the webapp's own path.");
        }
        if (chosen.hasSecret()) {
            form.add("Value", secret, "It must match exactly, and is masked like a secret from here on.");
        }
        fields.getChildren().setAll(form);
    }

    private void addSubject(Form form, String name, String example, String hint) {
        subject.setPromptText(example);
        form.add(name, subject, hint);
    }

    private static String title(RequestCondition.Type type) {
        return type == RequestCondition.Type.IP ? "IP address" : Formats.sentenceCase(type.toString());
    }
}
