package dev.catbell.gui.details;

import dev.catbell.gui.files.Exports;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.controlsfx.control.MasterDetailPane;

/**
 * A table and, while one row is selected, everything about that row below it.
 *
 * @param <R> the rows
 */
public final class DetailPane<R> extends MasterDetailPane {
    private static final double TABLE_SHARE = 0.6;
    private static final int LONGEST_TITLE = 300;

    /** Opening at once would put the pane under the second half of a double click. */
    private static final int OPENING_MILLIS = 300;

    private final DataTable<R> table;
    private final Function<R, RowDetails> describe;
    private final Exports exports;
    private final Label title = Ui.paragraph("", "strong");
    private final VBox facts = Ui.styled(new VBox(), "facts");

    public DetailPane(DataTable<R> table, Function<R, RowDetails> describe, Exports exports) {
        super(Side.BOTTOM, table, new Region(), false);
        this.table = table;
        this.describe = describe;
        this.exports = exports;
        Node close = Ui.iconButton(Icon.CLOSE, "Close the details", table.rows().getSelectionModel()::clearSelection);
        ScrollPane scrolling = Ui.grow(Ui.named(Ui.scrolling(facts), "details", "Details of the selected row"));
        scrolling.setFocusTraversable(true);
        setDetailNode(Ui.styled(
                new VBox(Ui.styled(Ui.row(title, Ui.spacer(), close), "details-head"), scrolling), "details"));
        setAnimated(false);
        setDividerPosition(TABLE_SHARE);
        Ui.grow(this).setMinHeight(0);
        table.selection().subscribe(rows -> refresh());
    }

    /** Describes the selected row again, because something else that it tells of has changed. */
    public void refresh() {
        if (table.selection().get().size() != 1) {
            setShowDetailNode(false);
            return;
        }
        show(describe.apply(table.selection().get().get(0)));
        if (!isShowDetailNode()) {
            CompletableFuture.delayedExecutor(OPENING_MILLIS, TimeUnit.MILLISECONDS, Platform::runLater)
                    .execute(this::open);
        }
    }

    private void open() {
        if (table.selection().get().size() == 1 && !isShowDetailNode()) {
            setShowDetailNode(true);
            applyCss();
            layout();
            // The pane may have come to lie over the selected row.
            if (table.rows().lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
                flow.scrollTo(table.rows().getSelectionModel().getSelectedIndex());
            }
        }
    }

    private void show(RowDetails details) {
        title.setText(Formats.shortened(details.title(), LONGEST_TITLE));
        List<Node> views = facts.getChildren();
        while (views.size() < details.facts().size()) {
            views.add(new FactView(exports));
        }
        views.subList(details.facts().size(), views.size()).clear();
        for (int index = 0; index < views.size(); index++) {
            ((FactView) views.get(index)).show(details.facts().get(index));
        }
    }
}
