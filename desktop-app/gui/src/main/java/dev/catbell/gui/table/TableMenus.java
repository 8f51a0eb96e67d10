package dev.catbell.gui.table;

import atlantafx.base.theme.Tweaks;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;

/** What the mouse, the keys and the menus do with a table's rows: open, copy, export, choose columns. */
final class TableMenus<R> {
    /** Without it, Excel takes UTF-8 for the system's code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final TableGrid<R> grid;
    private final String plural;
    private final Exports exports;
    private final MenuButton button = Ui.rigid(
            Ui.styled(new MenuButton("", Icon.EXPORT.node()), "table-menu", "quiet", "icon-only", Tweaks.NO_ARROW));
    private Optional<Function<List<R>, String>> copier = Optional.empty();
    private Consumer<R> opener = row -> {};
    private String clickedValue = "";

    TableMenus(TableGrid<R> grid, String plural, Exports exports) {
        this.grid = grid;
        this.plural = plural;
        this.exports = exports;
        Ui.tipOnHover(button, "Copy, export, sort and choose columns");
        button.setAccessibleText("Copy, export, sort and choose columns");
        grid.getColumns().addListener((ListChangeListener<TableColumn<R, ?>>) change -> fillButton());
        grid.setContextMenu(new ContextMenu(
                Ui.item("Copy value", this::copyValue),
                Ui.item("Copy selected rows", this::copySelected),
                Ui.item("Export as CSV…", this::export)));
        grid.addEventFilter(
                MouseEvent.MOUSE_PRESSED,
                event -> clickedValue = cellAt(event).map(ColumnCell::value).orElse(""));
        grid.setOnMouseClicked(event -> {
            if (event.getButton() == MouseButton.PRIMARY
                    && event.getClickCount() == 2
                    && cellAt(event).filter(cell -> !cell.isEmpty()).isPresent()) {
                open();
            }
        });
        grid.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER && event.getTarget().equals(grid)) {
                open();
                event.consume();
            } else if (event.isShortcutDown() && event.getCode() == KeyCode.C) {
                copySelected();
            }
        });
    }

    Node button() {
        return button;
    }

    void onOpen(Consumer<R> action) {
        opener = action;
    }

    void copyAs(Function<List<R>, String> text) {
        copier = Optional.of(text);
    }

    private void fillButton() {
        button.getItems()
                .setAll(
                        Ui.item("Copy table", this::copyAll),
                        Ui.item("Export as CSV…", this::export),
                        sortMenu(),
                        new SeparatorMenuItem());
        for (TableColumn<R, ?> column : grid.getColumns()) {
            CheckMenuItem item = new CheckMenuItem(column.getText());
            item.setMnemonicParsing(false);
            item.selectedProperty().bindBidirectional(column.visibleProperty());
            button.getItems().add(item);
        }
    }

    /** The keyboard cannot reach the columns' titles. */
    private MenuItem sortMenu() {
        Menu menu = new Menu("Sort by");
        grid.getColumns()
                .forEach(column -> menu.getItems().add(Ui.item(column.getText(), () -> {
                    boolean ascending = grid.getSortOrder().contains(column)
                            && column.getSortType() == TableColumn.SortType.ASCENDING;
                    column.setSortType(ascending ? TableColumn.SortType.DESCENDING : TableColumn.SortType.ASCENDING);
                    grid.getSortOrder().setAll(List.of(column));
                })));
        menu.getItems().add(Ui.item("Nothing", grid.getSortOrder()::clear));
        return menu;
    }

    private void open() {
        grid.selection().get().stream().findFirst().ifPresent(opener);
    }

    private void copyValue() {
        String value = clickedValue;
        exports.copy(() -> value);
    }

    private void copySelected() {
        copy(grid.selection().get(), DelimitedText.TABS::rows);
    }

    private void copyAll() {
        copy(List.copyOf(grid.getItems()), DelimitedText.TABS::table);
    }

    private void copy(List<R> rows, BiFunction<List<Column<R>>, List<R>, String> asCells) {
        List<Column<R>> columns = grid.columns();
        Function<List<R>, String> text = copier.orElse(chosen -> asCells.apply(columns, chosen));
        if (!rows.isEmpty()) {
            exports.copy(() -> text.apply(rows));
        }
    }

    private void export() {
        List<Column<R>> columns = grid.columns();
        List<R> rows = List.copyOf(grid.getItems());
        exports.save(plural.replace(' ', '-') + ".csv", () -> BYTE_ORDER_MARK + DelimitedText.CSV.table(columns, rows));
    }

    private static Optional<ColumnCell<?>> cellAt(MouseEvent event) {
        for (Node node = event.getPickResult().getIntersectedNode(); node != null; node = node.getParent()) {
            if (node instanceof ColumnCell<?> cell) {
                return Optional.of(cell);
            }
        }
        return Optional.empty();
    }
}
