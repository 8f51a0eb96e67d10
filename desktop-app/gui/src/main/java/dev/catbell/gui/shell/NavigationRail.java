package dev.catbell.gui.shell;

import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Logo;
import dev.catbell.gui.widgets.Ui;
import java.util.Locale;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The strip at the window's edge, with a button for each screen. */
final class NavigationRail extends VBox {
    NavigationRail(ObjectProperty<ScreenId> current) {
        Ui.styled(this, "rail").getChildren().add(Ui.styled(new StackPane(Logo.node(32)), "logo"));
        ToggleGroup group = new ToggleGroup();
        for (ScreenId screen : ScreenId.values()) {
            ToggleButton button = new ToggleButton(screen.title(), screen.icon().node(20));
            button.getStyleClass().setAll("rail-button");
            button.setId("open-" + screen.name().toLowerCase(Locale.ROOT));
            button.setToggleGroup(group);
            button.setOnMouseEntered(
                    event -> button.setTooltip(new Tooltip(screen.keys().getDisplayText())));
            button.setOnAction(event -> {
                button.setSelected(true);
                current.set(screen);
            });
            button.selectedProperty().subscribe((before, selected) -> current.set(selected ? screen : current.get()));
            current.subscribe(open -> button.setSelected(open == screen));
            getChildren().add(button);
        }
    }
}
