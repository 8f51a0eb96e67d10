package dev.catbell.gui.widgets;

import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;

/** For lists that follow their end: they stand still as soon as the user reaches for a line. */
public final class AutoScroll {
    private AutoScroll() {}

    /** A button for {@code paused}, which scrolling up or selecting also sets. */
    public static Button pauseButton(BooleanProperty paused, Control list, MultipleSelectionModel<?> selection) {
        list.addEventFilter(ScrollEvent.SCROLL, event -> paused.set(paused.get() || event.getDeltaY() > 0));
        list.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            if (Stream.iterate(event.getPickResult().getIntersectedNode(), Objects::nonNull, Node::getParent)
                    .anyMatch(ScrollBar.class::isInstance)) {
                paused.set(true);
            }
        });
        selection.selectedIndexProperty().subscribe(index -> paused.set(paused.get() || index.intValue() >= 0));
        Button button = Ui.button("", () -> {
            selection.clearSelection();
            paused.set(!paused.get());
        });
        paused.subscribe(still -> {
            button.setText(still ? "Follow" : "Pause");
            button.setGraphic((still ? Icon.PLAY : Icon.PAUSE).node());
        });
        return button;
    }
}
