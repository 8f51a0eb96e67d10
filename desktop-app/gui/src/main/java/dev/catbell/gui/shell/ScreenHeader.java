package dev.catbell.gui.shell;

import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.screen.Section;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.controlsfx.control.SegmentedButton;

/** The line above a screen: its section, the section's tabs, and what the screen adds. */
final class ScreenHeader extends HBox {
    private final ObjectProperty<ScreenId> current;
    private final Label title = Ui.rigid(Ui.label("", "screen-title"));
    private final HBox ofScreen = Ui.grow(Ui.row());
    private final Map<Section, SegmentedButton> tabs = new EnumMap<>(Section.class);

    ScreenHeader(ObjectProperty<ScreenId> current) {
        this.current = current;
        Ui.styled(this, "screen-header");
    }

    /** The tabs stay in place within a section, so that they keep the focus. */
    void show(ScreenId id, Screen screen) {
        List<ScreenId> siblings = id.section().screens();
        title.setText(siblings.size() == 1 ? id.title() : id.section().title());
        ofScreen.getChildren().setAll(screen.headerParts());
        List<Node> parts = new ArrayList<>(List.of(title, ofScreen));
        if (siblings.size() > 1) {
            SegmentedButton buttons = tabs.computeIfAbsent(id.section(), section -> tabsOf(siblings, id));
            buttons.getButtons().get(siblings.indexOf(id)).setSelected(true);
            parts.add(1, buttons);
        }
        if (!parts.equals(getChildren())) {
            getChildren().setAll(parts);
        }
    }

    private SegmentedButton tabsOf(List<ScreenId> screens, ScreenId first) {
        SegmentedButton buttons = Segments.of(screens, ScreenId::tab, first, current::set);
        for (int index = 0; index < screens.size(); index++) {
            buttons.getButtons()
                    .get(index)
                    .setId("tab-" + screens.get(index).name().toLowerCase(Locale.ROOT));
        }
        return buttons;
    }
}
