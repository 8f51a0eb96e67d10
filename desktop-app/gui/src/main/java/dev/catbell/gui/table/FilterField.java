package dev.catbell.gui.table;

import atlantafx.base.controls.CustomTextField;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** A table's filter. Escape clears it; Down and Enter go on to the rows. */
final class FilterField extends CustomTextField {
    FilterField(String plural, Runnable enterRows) {
        Ui.named(Ui.styled(this, "filter"), "filter-" + plural.replace(' ', '-'), "Filter " + plural);
        setPromptText("Filter " + plural);
        setLeft(Icon.SEARCH.node());
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE && !getText().isEmpty()) {
                clear();
                event.consume();
            } else if (event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.ENTER) {
                enterRows.run();
                event.consume();
            }
        });
    }
}
