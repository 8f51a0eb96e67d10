package dev.catbell.gui.dialogs;

import atlantafx.base.theme.Styles;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** An open dialog: a title, a body, a line for what went wrong, and buttons that are verbs. */
public final class Modal {

    private final Label problem = Ui.hiddenWhenEmpty(Tone.DANGER.on(Ui.paragraph("")));
    private final Button dismiss = Ui.button("Close", this::close);
    private final HBox buttons = Ui.row(Ui.spacer(), dismiss);
    private final VBox card;
    private final Runnable remove;
    private @Nullable Button main;

    Modal(Dialogs dialogs, String title, Node body) {
        card = Ui.styled(new VBox(Ui.paragraph(title, "heading"), Ui.grow(body), problem, buttons), "modal");
        card.setMaxHeight(Region.USE_PREF_SIZE);
        card.addEventFilter(KeyEvent.KEY_PRESSED, this::onKey);
        remove = dialogs.present(card, Pos.CENTER);
    }

    /** Makes room for a table or a long text. */
    public Modal large() {
        Ui.styled(card, "large-modal");
        return this;
    }

    /** For a body of two columns. */
    public void wide() {
        Ui.styled(card, "wide-modal");
    }

    /** Adds the main button, which Enter presses. The action closes the dialog when it has succeeded. */
    public void action(String verb, Runnable action) {
        main = addMain(Ui.button(verb, action, Styles.ACCENT));
    }

    /** Adds a main button that must be chosen on purpose. */
    public void destructiveAction(String verb, Runnable action) {
        addMain(Ui.button(verb, action, Styles.DANGER));
        dismiss.requestFocus();
    }

    /** Adds further buttons, on the left. */
    public Modal extras(Node... extras) {
        buttons.getChildren().addAll(0, List.of(extras));
        return this;
    }

    /** Tells what is wrong, and keeps what was typed. */
    public void showProblem(String sentence) {
        problem.setText(sentence);
    }

    /** Takes the dialog away. */
    public void close() {
        remove.run();
    }

    private Button addMain(Button button) {
        dismiss.setText("Cancel");
        buttons.getChildren().add(button);
        return button;
    }

    private void onKey(KeyEvent event) {
        if (event.getCode() == KeyCode.ENTER && !(event.getTarget() instanceof TextArea)) {
            Button pressed = event.getTarget() instanceof Button focused ? focused : main;
            if (pressed != null) {
                event.consume();
                pressed.fire();
            }
        }
    }
}
