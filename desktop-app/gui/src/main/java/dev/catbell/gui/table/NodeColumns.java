package dev.catbell.gui.table;

import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.widgets.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The columns of a table that shows nodes side by side. */
public final class NodeColumns {
    private NodeColumns() {}

    /** The leading columns, one for each node, and the trailing ones. With several nodes, a mark tells where they differ. */
    public static <V> List<Column<NodeTable.Row<V>>> of(
            NodeTable<V> table,
            List<Column<NodeTable.Row<V>>> leading,
            Column<V> ofNode,
            List<Column<NodeTable.Row<V>>> trailing) {
        List<Column<NodeTable.Row<V>>> columns = new ArrayList<>();
        if (table.columns().size() > 1) {
            columns.add(new Column<NodeTable.Row<V>>("≠", 22, row -> row.differs() ? "≠" : "", Column.Trait.MARK)
                    .toned(row -> Tone.WARNING)
                    .explained(row -> row.differs() ? "The nodes differ" : ""));
        }
        columns.addAll(leading);
        for (int index = 0; index < table.columns().size(); index++) {
            int place = index;
            columns.add(ofNode.within(
                    table.columns().get(place),
                    row -> Optional.ofNullable(row.cells().get(place))));
        }
        columns.addAll(trailing);
        return columns;
    }

    /** A column of what all nodes have alike. */
    public static <V> Column<NodeTable.Row<V>> shared(
            String title, double width, Function<V, String> text, Column.Trait... traits) {
        return new Column<>(title, width, row -> text.apply(row.first()), traits);
    }
}
