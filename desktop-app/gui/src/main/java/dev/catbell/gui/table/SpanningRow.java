package dev.catbell.gui.table;

import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Ui;
import java.util.function.Function;
import javafx.scene.control.Label;
import javafx.scene.control.TableRow;
import org.jspecify.annotations.Nullable;

/** A row that may show one text across all columns. It is cut in the middle, since a stack frame ends in its line number. */
final class SpanningRow<R> extends TableRow<R> {

    private static final int LONGEST_TEXT = 600;

    private final Function<R, String> textOf;
    private final Label across = Ui.label("", "mono", "across");

    SpanningRow(Function<R, String> textOf) {
        this.textOf = textOf;
        across.setManaged(false);
        across.setMouseTransparent(true);
    }

    @Override
    protected void updateItem(@Nullable R row, boolean empty) {
        super.updateItem(row, empty);
        across.setText(empty || row == null ? "" : Formats.shortened(textOf.apply(row), LONGEST_TEXT));
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        // The skin replaces the children whenever the columns change.
        if (!getChildren().contains(across)) {
            getChildren().add(across);
            across.applyCss();
        }
        across.resizeRelocate(0, 0, getWidth(), getHeight());
    }
}
