package dev.catbell.gui.table;

import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** One cell, as its {@link Column} wants it. */
final class ColumnCell<R> extends TableCell<R, R> {
    private static final int LONGEST_TEXT = 400;
    private static final int LONGEST_TIP = 2000;
    private static final double CHARACTER_WIDTH = 8;

    private static final double INDENT = 18;
    private static final double CHEVRON_SIZE = 13;
    private static final double QUARTER_TURN = 90;

    private final Column<R> column;
    private final Consumer<R> onShown;
    private @Nullable StackPane indent;
    private @Nullable Label pill;

    ColumnCell(Column<R> column, Consumer<R> onShown) {
        this.column = column;
        this.onShown = onShown;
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
        onShown.accept(row);
        String text = Formats.shortened(column.shown.apply(row), LONGEST_TEXT).replace('\n', '↵');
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
            Optional<TreeMark> mark = column.treeMark.apply(row);
            setGraphic(mark.map(this::indentFor).orElse(null));
            setAccessibleText(mark.filter(TreeMark::hasChildren)
                    .map(parent -> value() + (parent.unfolded() ? ", unfolded" : ", folded"))
                    .orElse(null));
        }
    }

    /** The room that a mark takes before the text. */
    static double widthOf(TreeMark mark) {
        return INDENT * (mark.depth() + 1);
    }

    private Node indentFor(TreeMark mark) {
        if (indent == null) {
            indent = Ui.styled(new StackPane(Icon.CHEVRON.node(CHEVRON_SIZE)), "tree-mark");
        }
        Node chevron = indent.getChildren().get(0);
        chevron.setVisible(mark.hasChildren());
        chevron.setRotate(mark.unfolded() ? QUARTER_TURN : 0);
        indent.setMinWidth(INDENT * mark.depth() + CHEVRON_SIZE);
        indent.setOnMouseClicked(event -> {
            mark.toggle().run();
            event.consume();
        });
        return indent;
    }

    /** The whole value, for the clipboard. */
    String value() {
        return isEmpty() ? "" : column.text.apply(getItem());
    }

    private void offerTip() {
        String tip = isEmpty() ? "" : column.tip.apply(getItem());
        boolean abridged = !isEmpty() && !value().equals(column.shown.apply(getItem()));
        if (abridged || value().length() * CHARACTER_WIDTH * getHeight() / TableGrid.USUAL_ROW_HEIGHT > getWidth()) {
            tip = (value() + "\n" + tip).strip();
        }
        setTooltip(tip.isEmpty() ? null : Ui.tooltip(Formats.shortened(tip, LONGEST_TIP)));
    }
}
