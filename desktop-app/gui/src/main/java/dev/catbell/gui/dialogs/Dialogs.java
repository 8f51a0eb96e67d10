package dev.catbell.gui.dialogs;

import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** The layer above the window's content, where dialogs open. While one is open, the focus stays in it. */
public final class Dialogs {
    private final StackPane layer = new StackPane();

    public Dialogs() {
        layer.setPickOnBounds(false);
        layer.sceneProperty().flatMap(Scene::focusOwnerProperty).subscribe(this::keepFocus);
    }

    /** The node to put over the content. */
    public Node layer() {
        return layer;
    }

    /** Whether any dialog is open. */
    public boolean isOpen() {
        return !layer.getChildren().isEmpty();
    }

    /** Opens a dialog. It has a Close button until it is given an action. */
    public Modal open(String title, Node body) {
        return new Modal(this, title, body);
    }

    /** Asks before something destructive. The focus is on Cancel, so that a stray Enter does no harm. */
    public void confirm(String title, String sentence, String verb, Runnable action) {
        Modal modal = open(title, Ui.paragraph(sentence));
        modal.destructiveAction(verb, () -> {
            modal.close();
            action.run();
        });
    }

    /** Shows any content over the window. Escape, or the returned action, takes it away. */
    public Runnable present(Region content, Pos place) {
        Node focused = layer.getScene().getFocusOwner();
        StackPane scrim = Ui.styled(new StackPane(content), "scrim");
        scrim.setAlignment(place);
        Runnable close = () -> {
            if (layer.getChildren().remove(scrim) && focused != null) {
                focused.requestFocus();
            }
        };
        scrim.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                event.consume();
                close.run();
            }
        });
        layer.getChildren().add(scrim);
        scrim.applyCss();
        stops(scrim).findFirst().ifPresent(Node::requestFocus);
        return close;
    }

    private void keepFocus(@Nullable Node before, @Nullable Node owner) {
        if (!isOpen()) {
            return;
        }
        Node top = layer.getChildren().get(layer.getChildren().size() - 1);
        if (Stream.iterate(owner, Objects::nonNull, Node::getParent).noneMatch(top::equals)) {
            List<Node> stops = stops(top).toList();
            if (!stops.isEmpty()) {
                // Focus that leaves the first control is moving backwards, so it goes on at the last.
                Platform.runLater(stops.get(stops.get(0).equals(before) ? stops.size() - 1 : 0)::requestFocus);
            }
        }
    }

    private static Stream<Node> stops(Node node) {
        if (!node.isVisible() || node.isDisabled()) {
            return Stream.empty();
        }
        if (node.isFocusTraversable()) {
            return Stream.of(node);
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(Dialogs::stops)
                : Stream.empty();
    }
}
