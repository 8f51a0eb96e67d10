package dev.catbell.gui.table;

import atlantafx.base.theme.Styles;
import dev.catbell.client.table.TextFilter;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.FilterField;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * The window's one table: it sorts, filters, copies and exports, and does that work off the JavaFX thread.
 *
 * @param <R> the rows
 */
public sealed class DataTable<R> extends VBox permits NodeTableView {
    private final String plural;
    private final TableModel<R> model;
    private final TableGrid<R> grid;
    private final TableMenus<R> menus;
    private final FilterField filter;
    private final Label count = Ui.rigid(Ui.label("", "muted", "fine", "count"));
    private final HBox tools = Ui.row();
    private final HBox viewTools = Ui.row();
    private final Map<Object, Predicate<R>> conditions = new HashMap<>();
    private final List<Runnable> resets = new ArrayList<>();
    private final Node noMatch;
    private Node empty = new Region();
    private Optional<Node> noneByTools = Optional.empty();
    private Optional<Function<R, String>> searchText = Optional.empty();
    private Predicate<R> unfolded = row -> true;
    private Runnable onShown = () -> {};
    private @Nullable Banner narrowed;

    /** {@code plural} names the rows; {@code id} tells a row from the others, also after a refresh. */
    public DataTable(String plural, Function<R, ?> id, Exports exports) {
        this.plural = plural;
        model = new TableModel<>(exports.background(), this::display);
        grid = Ui.named(new TableGrid<>(id, this::sort), plural.replace(' ', '-'), plural);
        grid.setPlaceholder(empty);
        menus = new TableMenus<>(grid, plural, exports);
        filter = new FilterField(plural, this::enterRows);
        filter.textProperty().subscribe((before, typed) -> applyConditions());
        noMatch = new EmptyStateView(
                Icon.SEARCH,
                "No match",
                "None of the " + plural + " passes the filters.",
                Ui.button("Clear filters", this::clearFilters));
        getChildren()
                .addAll(
                        Ui.styled(Ui.bar(filter, tools, Ui.spacer(), count, viewTools, menus.button()), "table-tools"),
                        grid);
        Ui.grow(this);
    }

    /** Lets the filter search a text from {@link TextFilter#searchText}, in place of the columns. */
    public void searchBy(Function<R, String> prepared) {
        searchText = Optional.of(prepared);
    }

    /** Adds a switch that narrows the rows. */
    public ToggleButton addSwitch(String title, Predicate<R> test) {
        ToggleButton button = Ui.toggle(title);
        button.selectedProperty().subscribe((before, on) -> {
            conditions.compute(button, (key, old) -> on ? test : null);
            applyConditions();
        });
        addTool(button, () -> button.setSelected(false));
        return button;
    }

    /** Adds a control beside the filter. "Clear filters" runs {@code reset}. */
    public void addTool(Node tool, Runnable reset) {
        tools.getChildren().add(tool);
        resets.add(reset);
    }

    /** Sets the condition that belongs to a tool. */
    public void narrow(Object tool, Predicate<R> test) {
        conditions.put(tool, test);
        applyConditions();
    }

    /** For a tree: shows only the rows that pass while the table {@linkplain #isUntouched is untouched}. */
    public void foldTo(Predicate<R> test) {
        unfolded = test;
        applyConditions();
    }

    /** Whether the user has neither filtered nor sorted the rows. */
    public boolean isUntouched() {
        return filter.getText().isBlank()
                && conditions.isEmpty()
                && grid.getSortOrder().isEmpty();
    }

    /** Adds a control at the far end of the bar. */
    public void addViewTool(Node tool) {
        viewTools.getChildren().add(tool);
    }

    /** A row's whole values by their columns' titles, the hidden ones too. */
    public Map<String, String> cellsOf(R row) {
        Map<String, String> cells = new LinkedHashMap<>();
        grid.columns().forEach(column -> cells.put(column.title, column.text.apply(row)));
        return cells;
    }

    /** Sets what is shown while there are no rows at all. */
    public void whenEmpty(Node state) {
        empty = state;
    }

    /** Sets what is shown while the tools alone, with nothing typed, let no row pass. */
    public void whenNarrowedToNothing(Node state) {
        noneByTools = Optional.of(state);
    }

    /** Sets what Enter and a double click do. */
    public void onOpen(Consumer<R> action) {
        menus.onOpen(action);
    }

    /** Sets what copying gives, in place of the cells. */
    public void copyAs(Function<List<R>, String> text) {
        menus.copyAs(text);
    }

    /** Lets the rows for which this gives a text show it across all columns. */
    public void spanWith(Function<R, String> text) {
        grid.setRowFactory(table -> new SpanningRow<>(text));
    }

    /** Runs each time that other rows have been put on the screen. */
    public void onShown(Runnable action) {
        onShown = action;
    }

    /** Shows rows. While the titles stay the same, so do widths, order and selection. */
    public void show(List<Column<R>> columns, List<R> rows) {
        if (!identities(columns).equals(identities(grid.columns()))) {
            model.restartWith(rows);
            grid.setPlaceholder(new Region());
            grid.setColumns(columns);
            applyConditions();
        }
        model.setRows(rows);
    }

    /** The selected rows. */
    public ReadOnlyObjectProperty<List<R>> selection() {
        return grid.selection();
    }

    /** The first selected row. */
    public Optional<R> selected() {
        return grid.selection().get().stream().findFirst();
    }

    /** Whether no row is selected. */
    public BooleanBinding nothingSelected() {
        return Bindings.createBooleanBinding(() -> selected().isEmpty(), grid.selection());
    }

    /** Selects the first row unless one is selected, for a table with details beside it. */
    public void selectSomething() {
        if (selected().isEmpty() && !grid.getItems().isEmpty()) {
            grid.getSelectionModel().selectFirst();
        }
    }

    /** Shows only the rows that have some words, as if the user had typed them. */
    public void filterBy(String words) {
        clearFilters();
        filter.setText(words);
    }

    /** Shows only the rows that pass a test which could not be typed, under a banner that says so and leads back. */
    public void narrowTo(String sentence, Predicate<R> test) {
        clearFilters();
        if (narrowed == null) {
            narrowed = new Banner(Tone.PLAIN, Ui.button("Show all " + plural, this::clearFilters, Styles.SMALL));
            getChildren().add(0, narrowed);
        }
        narrowed.show(List.of(sentence));
        narrow(narrowed, test);
    }

    /** Lets every row pass again. */
    public void clearFilters() {
        if (narrowed != null && conditions.remove(narrowed) != null) {
            narrowed.show(List.of());
            applyConditions();
        }
        filter.clear();
        resets.forEach(Runnable::run);
    }

    /** The control that shows the rows. */
    public TableView<R> rows() {
        return grid;
    }

    private void sort(Optional<Comparator<R>> order) {
        model.setOrder(order);
        // The grid's constructor calls this before the field is set.
        if (!getChildren().isEmpty()) {
            applyConditions();
        }
    }

    private void applyConditions() {
        TextFilter words = new TextFilter(filter.getText());
        List<Column<R>> columns = grid.columns();
        Function<R, String> searched =
                searchText.orElse(row -> TextFilter.searchText(columns.stream().map(column -> column.text.apply(row))));
        Predicate<R> typed = filter.getText().isBlank() ? row -> true : row -> words.matches(searched.apply(row));
        model.setTest(isUntouched() ? unfolded : conditions.values().stream().reduce(typed, Predicate::and));
    }

    private void display(List<R> rows) {
        Node nonePasses = filter.getText().isBlank() ? noneByTools.orElse(noMatch) : noMatch;
        grid.setPlaceholder(model.total() == 0 ? empty : nonePasses);
        grid.replaceRows(rows);
        String all = Formats.number(model.total());
        count.setText(
                rows.size() == model.total() || isUntouched()
                        ? all + (model.total() == 1 ? " row" : " rows")
                        : Formats.number(rows.size()) + " of " + all);
        count.setAccessibleText(count.getText() + " " + plural);
        onShown.run();
    }

    private void enterRows() {
        grid.requestFocus();
        selectSomething();
    }

    private static List<List<?>> identities(List<? extends Column<?>> columns) {
        return columns.stream()
                .<List<?>>map(column -> List.of(column.title, column.inputs))
                .toList();
    }
}
