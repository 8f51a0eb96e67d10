package dev.catbell.gui.widgets;

import atlantafx.base.controls.CustomTextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** The filter above some rows. Escape clears it; Down and Enter go on to the rows. */
public final class FilterField extends CustomTextField {
    public FilterField(String plural, Runnable enterRows) {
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
