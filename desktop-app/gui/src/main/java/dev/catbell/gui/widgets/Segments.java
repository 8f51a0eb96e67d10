package dev.catbell.gui.widgets;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.ToggleButton;
import org.controlsfx.control.SegmentedButton;

/** Rows of buttons of which exactly one is down. */
public final class Segments {
    private Segments() {}

    /** A button for each choice, in their order. {@code onChosen} hears of every later choice. */
    public static <T> SegmentedButton of(List<T> choices, Function<T, String> title, T first, Consumer<T> onChosen) {
        SegmentedButton segments = Ui.rigid(new SegmentedButton());
        for (T choice : choices) {
            ToggleButton button = Ui.toggle(title.apply(choice));
            button.setToggleGroup(segments.getToggleGroup());
            button.setSelected(choice.equals(first));
            // A second click would let the button come up.
            button.setOnAction(event -> button.setSelected(true));
            button.selectedProperty().subscribe((before, selected) -> {
                if (selected) {
                    onChosen.accept(choice);
                }
            });
            segments.getButtons().add(button);
        }
        return segments;
    }
}
