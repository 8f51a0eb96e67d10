package dev.catbell.gui.table;

import dev.catbell.gui.work.BackgroundTasks;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Filters and sorts a table's rows off the JavaFX thread. While it works, newer requests replace each other. */
final class TableModel<R> {
    private final BackgroundTasks background;
    private final Consumer<List<R>> onArranged;
    private List<R> rows = List.of();
    private Predicate<R> test = row -> true;
    private Optional<Comparator<R>> order = Optional.empty();
    private boolean working;
    private boolean outdated;
    private int epoch;

    TableModel(BackgroundTasks background, Consumer<List<R>> onArranged) {
        this.background = background;
        this.onArranged = onArranged;
    }

    int total() {
        return rows.size();
    }

    /** Takes rows for other columns, and drops those that are being arranged, which no longer fit. */
    void restartWith(List<R> newRows) {
        rows = newRows;
        order = Optional.empty();
        epoch++;
    }

    void setRows(List<R> newRows) {
        rows = newRows;
        arrange();
    }

    void setTest(Predicate<R> newTest) {
        test = newTest;
        arrange();
    }

    void setOrder(Optional<Comparator<R>> newOrder) {
        order = newOrder;
        arrange();
    }

    private void arrange() {
        outdated = working;
        if (working) {
            return;
        }
        working = true;
        int asked = epoch;
        Stream<R> matching = rows.stream().filter(test);
        Stream<R> arranged = order.map(matching::sorted).orElse(matching);
        background.call(
                arranged::toList,
                result -> {
                    working = false;
                    if (asked == epoch) {
                        onArranged.accept(result);
                    }
                    if (outdated) {
                        arrange();
                    }
                },
                problem -> working = false);
    }
}
