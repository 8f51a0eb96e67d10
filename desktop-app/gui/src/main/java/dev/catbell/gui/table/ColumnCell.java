package dev.catbell.gui.table;

import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Ui;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.Tooltip;
import org.jspecify.annotations.Nullable;

/** One cell, as its {@link Column} wants it. */
final class ColumnCell<R> extends TableCell<R, R> {
    private static final int LONGEST_TEXT = 400;
    private static final int LONGEST_TIP = 2000;
    private static final double CHARACTER_WIDTH = 8;

    private final Column<R> column;
    private @Nullable Label pill;

    ColumnCell(Column<R> column) {
        this.column = column;
        if (column.traits.contains(Column.Trait.MONO)) {
            getStyleClass().add("mono");
        }

        if (column.traits.contains(Column.Trait.CUT_FRONT)) {
            getStyleClass().add("cut-front");
        }
        setOnMouseEntered(event -> offerTip());
    }

    @Override
    protected void updateItem(@Nullable R row, boolean empty) {
        super.updateItem(row, empty);
        if (empty || row == null) {
            setText(null);
            setGraphic(null);
            return;
        }
        String text = Formats.shortened(column.text.apply(row), LONGEST_TEXT).replace('\n', '↵');
        if (column.pill.test(row)) {
            if (pill == null) {
                pill = Ui.label("", "pill");
            }
            column.tone.apply(row).on(pill).setText(text);
            setText(null);
            setGraphic(pill);
            setAccessibleText(text);
        } else {
            column.tone.apply(row).on(this);
            setText(text);
            setGraphic(null);
            setAccessibleText(null);
        }
    }

    /** The whole value, for the clipboard. */
    String value() {
        return isEmpty() ? "" : column.text.apply(getItem());
    }

    private void offerTip() {
        String tip = isEmpty() ? "" : column.tip.apply(getItem());
        if (value().length() * CHARACTER_WIDTH > getWidth()) {
            tip = (value() + "\n" + tip).strip();
        }
        setTooltip(tip.isEmpty() ? null : new Tooltip(Formats.shortened(tip, LONGEST_TIP)));
    }
}
