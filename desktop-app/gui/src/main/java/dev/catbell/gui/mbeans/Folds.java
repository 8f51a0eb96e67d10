package dev.catbell.gui.mbeans;

import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.table.TreeMark;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/**
 * Which rows of a tree in a table are unfolded. Filtered or sorted, the table is a flat list.
 *
 * @param <R> the rows
 */
final class Folds<R> {
    private final DataTable<R> table;
    private final Function<R, String> id;
    private final Function<R, List<String>> ancestors;
    private final Map<String, Boolean> chosen = new HashMap<>();
    private Map<String, Boolean> unfolded = Map.of();
    private Set<String> byDefault = Set.of();
    private Set<String> parents = Set.of();

    /** {@code ancestors} gives the ids of all rows above one. */
    Folds(DataTable<R> table, Function<R, String> id, Function<R, List<String>> ancestors) {
        this.table = table;
        this.id = id;
        this.ancestors = ancestors;
        table.rows().addEventFilter(KeyEvent.KEY_PRESSED, this::onKey);
    }

    /** Takes the tree's rows, of which some are unfolded until the user folds them. */
    void show(List<R> rows, Predicate<R> atFirst) {
        parents = rows.stream().map(ancestors).flatMap(List::stream).collect(Collectors.toSet());
        byDefault = rows.stream().filter(atFirst).map(id).collect(Collectors.toSet());
        fold();
    }

    Optional<TreeMark> markOf(R row) {
        return table.isUntouched()
                ? Optional.of(new TreeMark(
                        ancestors.apply(row).size(),
                        parents.contains(id.apply(row)),
                        isUnfolded(row),
                        () -> toggle(row)))
                : Optional.empty();
    }

    /** Folds or unfolds a row's children, and tells whether it has any. */
    boolean toggle(R row) {
        boolean foldable = table.isUntouched() && parents.contains(id.apply(row));
        if (foldable) {
            chosen.put(id.apply(row), !isUnfolded(row));
            fold();
        }
        return foldable;
    }

    private boolean isUnfolded(R row) {
        return unfolded.getOrDefault(id.apply(row), false);
    }

    /** The table's test runs on another thread, so it gets a copy that does not change. */
    private void fold() {
        Map<String, Boolean> open = new HashMap<>(chosen);
        byDefault.forEach(row -> open.putIfAbsent(row, true));
        unfolded = open;
        table.foldTo(row -> ancestors.apply(row).stream().allMatch(above -> open.getOrDefault(above, false)));
    }

    private void onKey(KeyEvent event) {
        boolean right = event.getCode() == KeyCode.RIGHT;
        if (right || event.getCode() == KeyCode.LEFT) {
            table.selected()
                    .filter(row -> isUnfolded(row) != right)
                    .filter(this::toggle)
                    .ifPresent(row -> event.consume());
        }
    }
}
