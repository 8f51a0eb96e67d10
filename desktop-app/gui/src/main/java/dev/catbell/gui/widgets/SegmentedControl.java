package dev.catbell.gui.widgets;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.BorderPane;

/** Buttons of which exactly one is down, and the page that each stands for. */
public final class SegmentedControl {
    private final ToggleGroup group = new ToggleGroup();
    private final List<Node> buttons = new ArrayList<>();
    private final BorderPane pages = Ui.grow(new BorderPane());

    /** Adds a page, and tells whether it is the one shown. The first is shown at once. */
    public ObservableValue<Boolean> add(String title, Node page) {
        ToggleButton button = Ui.toggle(title);
        button.setToggleGroup(group);
        button.setOnAction(event -> button.setSelected(true));
        button.selectedProperty().subscribe(selected -> {
            if (selected) {
                pages.setCenter(page);
            }
        });
        button.setSelected(buttons.isEmpty());
        buttons.add(button);
        return button.selectedProperty();
    }

    /** The buttons, once all pages are added. */
    public Node buttons() {
        return Ui.joined(buttons);
    }

    /** The place of the page. */
    public Node pages() {
        return pages;
    }
}
