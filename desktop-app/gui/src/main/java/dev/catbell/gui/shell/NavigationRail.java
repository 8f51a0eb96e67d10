package dev.catbell.gui.shell;

import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.screen.Section;
import dev.catbell.gui.widgets.Logo;
import dev.catbell.gui.widgets.Ui;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The strip at the window's edge, with a button for each section. A section opens on the tab that it last showed. */
final class NavigationRail extends VBox {
    private final Map<Section, ScreenId> lastShown = new EnumMap<>(Section.class);

    NavigationRail(ObjectProperty<ScreenId> current) {
        Ui.styled(this, "rail").getChildren().add(Ui.styled(new StackPane(Logo.node(32)), "logo"));
        current.subscribe(open -> lastShown.put(open.section(), open));
        ToggleGroup group = new ToggleGroup();
        for (Section section : Section.values()) {
            ToggleButton button =
                    new ToggleButton(section.title(), section.icon().node(20));
            button.getStyleClass().setAll("rail-button");
            button.setId("open-" + section.name().toLowerCase(Locale.ROOT));
            button.setToggleGroup(group);
            button.setOnMouseEntered(event -> button.setTooltip(Ui.tooltip(shortcutsOf(section))));
            button.setOnAction(event -> button.setSelected(true));
            button.selectedProperty().subscribe((before, selected) -> {
                if (selected) {
                    current.set(
                            lastShown.getOrDefault(section, section.screens().get(0)));
                }
            });
            current.subscribe(open -> button.setSelected(open.section() == section));
            getChildren().add(button);
        }
    }

    private static String shortcutsOf(Section section) {
        return section.screens().stream()
                .map(screen -> screen.title()
                        + screen.keys()
                                .map(keys -> "  " + keys.getDisplayText())
                                .orElse(""))
                .collect(Collectors.joining("\n"));
    }
}
