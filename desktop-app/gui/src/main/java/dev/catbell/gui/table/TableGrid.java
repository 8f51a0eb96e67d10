package dev.catbell.gui.table;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import dev.catbell.gui.widgets.Ui;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;

/** The rows and columns of a {@link DataTable}. It shares out the width, and keeps the selection across refreshes. */
final class TableGrid<R> extends TableView<R> {
    /** The stylesheet sets the real one, which grows with the text size. */
    static final double USUAL_ROW_HEIGHT = 28;

    private static final double SCROLL_BAR = 14;

    /** JavaFX sizes a column that prefers this width by itself. */
    private static final double UNSET_WIDTH = 80;

    private final Function<R, ?> id;
    private final Map<TableColumn<R, ?>, Column<R>> described = new LinkedHashMap<>();
    private final ReadOnlyObjectWrapper<List<R>> selection = new ReadOnlyObjectWrapper<>(List.of());
    private final ObservableValue<Boolean> oneNode = NodeColumns.hiddenIn(this);
    private ContentWidths<R> content = new ContentWidths<>(1);
    private boolean replacing;
    private boolean sharingSoon;

    TableGrid(Function<R, ?> id, Consumer<Optional<Comparator<R>>> onSort) {
        this.id = id;
        Ui.grow(Ui.styled(this, Styles.DENSE, Styles.STRIPED, Tweaks.EDGE_TO_EDGE));
        fixedCellSizeProperty().subscribe((before, height) -> {
            content = new ContentWidths<>(height.doubleValue() > 0 ? height.doubleValue() / USUAL_ROW_HEIGHT : 1);
            measure();
            shareWidth();
        });
        oneNode.subscribe((before, now) -> hideNodeColumns());
        getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        getSelectionModel().getSelectedIndices().addListener((ListChangeListener<Integer>)
                change -> publishSelection());
        setSortPolicy(table -> {
            onSort.accept(getSortOrder().stream().flatMap(this::orderOf).reduce(Comparator::thenComparing));
            return true;
        });
        widthProperty().subscribe(width -> shareWidth());
    }

    ReadOnlyObjectProperty<List<R>> selection() {
        return selection.getReadOnlyProperty();
    }

    List<Column<R>> columns() {
        return List.copyOf(described.values());
    }

    void setColumns(List<Column<R>> columns) {
        // The selection stays published, so that the next rows find it again.
        replacing = true;
        getItems().clear();
        replacing = false;
        List<TableColumn<R, ?>> sorted = List.copyOf(getSortOrder());
        getSortOrder().clear();
        described.clear();
        content.forget();
        for (Column<R> column : columns) {
            TableColumn<R, R> view = new TableColumn<>(column.title);
            view.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
            view.setCellFactory(unused -> new ColumnCell<>(column, row -> makeRoom(column, row)));
            if (described.isEmpty()) {
                view.getStyleClass().add(column.traits.contains(Column.Trait.MARK) ? "mark" : "first");
            }
            view.setVisible(!column.traits.contains(Column.Trait.HIDDEN));
            view.visibleProperty().subscribe((before, now) -> {
                measure();
                shareWidth();
            });
            if (column.traits.contains(Column.Trait.RIGHT)) {
                view.getStyleClass().add("right");
            }
            described.put(view, column);
        }
        hideNodeColumns();
        shareWidth();
        getColumns().setAll(described.keySet());
        sorted.forEach(old -> getColumns().stream()
                .filter(view -> view.getText().equals(old.getText()))
                .forEach(view -> {
                    view.setSortType(old.getSortType());
                    getSortOrder().add(view);
                }));
    }

    void replaceRows(List<R> rows) {
        Set<Object> selected = selection.get().stream().map(id).collect(Collectors.toSet());
        R focused = getFocusModel().getFocusedItem();
        replacing = true;
        getSelectionModel().clearSelection();
        getItems().setAll(rows);
        if (measure()) {
            shareWidth();
        }
        if (!selected.isEmpty()) {
            int[] found = indicesOf(selected).toArray();
            if (found.length == rows.size()) {
                getSelectionModel().selectAll();
            } else if (found.length > 0) {
                getSelectionModel().selectIndices(found[0], found);
            }
            if (focused != null) {
                indicesOf(Set.of(id.apply(focused))).findFirst().ifPresent(getFocusModel()::focus);
            }
        }
        replacing = false;
        publishSelection();
    }

    private IntStream indicesOf(Set<?> ids) {
        return IntStream.range(0, getItems().size())
                .filter(index -> ids.contains(id.apply(getItems().get(index))));
    }

    private void publishSelection() {
        if (!replacing) {
            // Walking the selected items is quadratic in JavaFX; asking row by row is not.
            selection.set(
                    getSelectionModel().isEmpty()
                            ? List.of()
                            : IntStream.range(0, getItems().size())
                                    .filter(getSelectionModel()::isSelected)
                                    .mapToObj(getItems()::get)
                                    .toList());
        }
    }

    private Stream<Comparator<R>> orderOf(TableColumn<R, ?> view) {
        return Stream.ofNullable(described.get(view))
                .map(column ->
                        view.getSortType() == TableColumn.SortType.ASCENDING ? column.order : column.order.reversed());
    }

    private void hideNodeColumns() {
        Boolean hidden = oneNode.getValue();
        described.forEach((view, column) -> {
            if (hidden != null && NodeColumns.includes(column)) {
                view.setVisible(!hidden);
            }
        });
    }

    private List<TableColumn<R, ?>> shownViews() {
        return described.keySet().stream().filter(TableColumn::isVisible).toList();
    }

    private boolean measure() {
        boolean grown = false;
        for (TableColumn<R, ?> view : shownViews()) {
            grown |= content.measure(requireNonNull(described.get(view)), getItems());
        }
        return grown;
    }

    /** For a row that was not among those measured. A column cannot be resized while its cells are laid out. */
    private void makeRoom(Column<R> column, R row) {
        boolean mayBeCut = column.traits.contains(Column.Trait.GROWS) && !column.traits.contains(Column.Trait.RIGHT);
        if (!mayBeCut && content.measure(column, row) && !sharingSoon) {
            sharingSoon = true;
            Platform.runLater(this::shareWidth);
        }
    }

    /** JavaFX's own policies drop the horizontal scroll bar, which ten nodes need. */
    private void shareWidth() {
        sharingSoon = false;
        List<TableColumn<R, ?>> shown = shownViews();
        double[] widths = ColumnWidths.share(shown.stream().map(this::wishOf).toList(), getWidth() - SCROLL_BAR);
        for (int index = 0; index < widths.length; index++) {
            double width = Math.floor(widths[index]);
            if (!isDragged(shown.get(index))) {
                shown.get(index).setPrefWidth(width == UNSET_WIDTH ? width + 1 : width);
            }
        }
    }

    private ColumnWidths.Wish wishOf(TableColumn<R, ?> view) {
        return isDragged(view)
                ? ColumnWidths.Wish.exactly(view.getWidth())
                : content.wishOf(
                        requireNonNull(described.get(view)),
                        view.getStyleClass().contains("first"));
    }

    private static boolean isDragged(TableColumn<?, ?> view) {
        return view.getWidth() != view.getPrefWidth();
    }
}
