package dev.catbell.gui.table;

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
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.ListChangeListener;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;

/** The rows and columns of a {@link DataTable}. It shares out the width, and keeps the selection across refreshes. */
final class TableGrid<R> extends TableView<R> {
    /** The stylesheet sets the real one, which grows with the text size. */
    static final double USUAL_ROW_HEIGHT = 28;

    private static final double SCROLL_BAR = 14;

    private final Function<R, ?> id;
    private final Map<TableColumn<R, ?>, Column<R>> described = new LinkedHashMap<>();
    private final ReadOnlyObjectWrapper<List<R>> selection = new ReadOnlyObjectWrapper<>(List.of());
    private boolean replacing;

    TableGrid(Function<R, ?> id, Consumer<Optional<Comparator<R>>> onSort) {
        this.id = id;
        Ui.grow(Ui.styled(this, Styles.DENSE, Styles.STRIPED, Tweaks.EDGE_TO_EDGE));
        fixedCellSizeProperty().subscribe((before, now) -> shareWidth());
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
        for (Column<R> column : columns) {
            TableColumn<R, R> view = new TableColumn<>(column.title);
            view.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
            view.setCellFactory(unused -> new ColumnCell<>(column));
            if (described.isEmpty()) {
                view.getStyleClass().add(column.traits.contains(Column.Trait.MARK) ? "mark" : "first");
            }
            view.setVisible(!column.traits.contains(Column.Trait.HIDDEN));
            view.visibleProperty().subscribe((before, now) -> shareWidth());
            if (column.traits.contains(Column.Trait.RIGHT)) {
                view.getStyleClass().add("right");
            }
            described.put(view, column);
        }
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

    /** JavaFX's own policies drop the horizontal scroll bar, which ten nodes need. */
    private void shareWidth() {
        List<Column<R>> shown = described.entrySet().stream()
                .filter(entry -> entry.getKey().isVisible())
                .map(Map.Entry::getValue)
                .toList();
        double scale = getFixedCellSize() > 0 ? getFixedCellSize() / USUAL_ROW_HEIGHT : 1;
        double free = Math.max(
                0,
                getWidth()
                        - SCROLL_BAR
                        - scale
                                * shown.stream()
                                        .mapToDouble(column -> column.width)
                                        .sum());
        double growing = shown.stream()
                .filter(TableGrid::grows)
                .mapToDouble(column -> column.width)
                .sum();
        described.forEach((view, column) -> view.setPrefWidth(
                Math.floor(scale * column.width + (grows(column) && growing > 0 ? free * column.width / growing : 0))));
    }

    private static boolean grows(Column<?> column) {
        return column.traits.contains(Column.Trait.GROWS);
    }
}
