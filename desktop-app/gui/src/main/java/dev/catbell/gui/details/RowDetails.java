package dev.catbell.gui.details;

import dev.catbell.gui.table.DataTable;
import java.util.List;
import java.util.Map;

/** What the detail pane says about one row. */
public record RowDetails(String title, List<Fact> facts) {
    /** The whole value of each of a row's columns. That of the column {@code titleColumn} becomes the title. */
    public static <R> RowDetails ofColumns(DataTable<R> table, R row, String titleColumn) {
        Map<String, String> cells = table.cellsOf(row);
        return new RowDetails(
                cells.getOrDefault(titleColumn, ""),
                cells.entrySet().stream()
                        .filter(cell -> !cell.getKey().equals(titleColumn)
                                && !cell.getValue().isEmpty())
                        .map(cell -> Fact.text(cell.getKey(), cell.getValue()))
                        .toList());
    }
}
