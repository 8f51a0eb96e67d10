package dev.catbell.gui.widgets;

import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** What stands in the place of content: why there is none, and what to do next. */
public final class EmptyStateView extends VBox {
    private static final double TEXT_WIDTH = 520;

    public EmptyStateView(Icon icon, String title, String sentence, Node... actions) {
        this(icon.node(36), title, sentence, actions);
    }

    public EmptyStateView(Node picture, String title, String sentence, Node... actions) {
        Label text = Ui.paragraph(sentence, "muted", "centred");
        text.setMaxWidth(TEXT_WIDTH);
        HBox buttons = Ui.row(actions);
        buttons.setAlignment(Pos.CENTER);
        getChildren().addAll(picture, Ui.label(title, "heading"), text, buttons);
        Ui.grow(Ui.styled(this, "state"));
    }

    /** For an empty listing that may be incomplete. */
    public static EmptyStateView cannotTell() {
        return new EmptyStateView(
                Icon.WARNING,
                "Catbell cannot tell",
                "It found nothing where it could look. The warning above says where it could not.");
    }
}
