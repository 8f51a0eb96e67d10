package dev.catbell.gui.widgets;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.catbell.common.CatbellException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import org.controlsfx.validation.ValidationMessage;
import org.controlsfx.validation.ValidationResult;
import org.controlsfx.validation.ValidationSupport;
import org.controlsfx.validation.decoration.ValidationDecoration;

/** Checks text fields while they are typed in. A wrong one gets a red border, and a sentence in its label. */
public final class FieldChecks {
    private final ValidationSupport validation = new ValidationSupport();
    private final Map<Control, Label> messages = new HashMap<>();

    public FieldChecks() {
        validation.setValidationDecorator(new MessageUnderField());
    }

    /**
     * Checks a field from now on. An empty one is not yet wrong.
     *
     * @param check throws a {@link CatbellException} that says what is wrong with a text
     */
    public void add(TextField field, Label message, Consumer<String> check) {
        messages.put(field, message);
        validation.<String>registerValidator(field, false, (control, text) -> {
            try {
                if (!text.isBlank()) {
                    check.accept(text);
                }
                return new ValidationResult();
            } catch (CatbellException wrong) {
                return ValidationResult.fromError(control, wrong.getMessage());
            }
        });
    }

    /** ControlsFX's own decorations keep the sentence in a tooltip, which the keyboard cannot reach. */
    private final class MessageUnderField implements ValidationDecoration {
        @Override
        public void applyValidationDecoration(ValidationMessage message) {
            mark(message.getTarget(), message.getText());
        }

        @Override
        public void removeDecorations(Control field) {
            if (field.getPseudoClassStates().contains(Styles.STATE_DANGER)) {
                mark(field, "");
            }
        }

        @Override
        public void applyRequiredDecoration(Control field) {
            // A field's hint says that in words.
        }

        private void mark(Control field, String problem) {
            field.pseudoClassStateChanged(Styles.STATE_DANGER, !problem.isEmpty());
            field.setAccessibleHelp(problem);
            requireNonNull(messages.get(field)).setText(problem);
        }
    }
}
