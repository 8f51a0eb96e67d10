package dev.catbell.gui.config;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.config.RestartKeys;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Completion;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Sets or unsets one config value on the selected nodes. */
final class ValueDialog {
    private final ScreenContext context;
    private final TextField key = Ui.styled(Ui.field("config-key", "mail.smtp.server"), "mono");
    private final TextField open = Ui.styled(Ui.field("config-value", "An empty value is a value"), "mono");
    private final PasswordField hidden = Ui.named(new PasswordField(), "config-secret", "Secret value");
    private final ComboBox<Term> term = LifetimeChooser.chooser(Term.UNTIL_RESTART);
    private final boolean masked;
    private final Modal modal;

    ValueDialog(ScreenContext context, Optional<ConfigDetail> edited, List<String> knownKeys) {
        this.context = context;
        // Starting from the resolved value would drop its placeholders.
        String text = edited.map(
                        detail -> detail.raw().isEmpty() ? detail.entry().value() : detail.raw())
                .orElse("");
        masked = text.contains(Secrets.MASK);
        open.setText(masked ? "" : text);
        edited.ifPresent(detail -> key.setText(detail.entry().key()));
        new Completion(key).offer(knownKeys);
        open.setAccessibleText("Value");
        hidden.setPromptText("The whole new value");
        hidden.textProperty().bindBidirectional(open.textProperty());
        Label restart = Tone.WARNING.on(
                Ui.paragraph("The platform reads this key only at start-up, so a live change has no effect."));
        key.textProperty().subscribe(typed -> {
            Ui.show(hidden, masked || Secrets.expectsSecret(typed));
            Ui.show(open, !hidden.isVisible());
            Ui.show(restart, RestartKeys.needsRestart(typed.strip()));
        });
        Form form = new Form()
                .add("Key", key)
                .add("Value", new VBox(open, hidden))
                .checking("Value", open, typed -> Edit.config("this key", typed))
                .add("Lifetime", term);
        modal = context.dialogs()
                .open("Set a value on " + context.scope().target().describe(), Ui.column(form, restart));
        modal.extras(Ui.button("Unset", () -> apply(null)));
        modal.action("Set", () -> apply(open.getText()));
        if (edited.isPresent()) {
            (hidden.isVisible() ? hidden : open).requestFocus();
        }
    }

    private void apply(@Nullable String value) {
        if (masked && "".equals(value)) {
            modal.showProblem("The present value holds a secret, so it is not shown. Type the whole new value.");
            return;
        }
        try {
            Edit edit = Edit.config(key.getText(), value);
            modal.close();
            context.writes().apply(List.of(edit), term.getValue());
        } catch (CatbellException e) {
            modal.showProblem(requireNonNullElse(e.getMessage(), ""));
        }
    }
}
