package dev.catbell.gui.mbeans;

import dev.catbell.client.mbeans.internal.MBeanBranch;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.table.TreeMark;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import java.util.List;
import java.util.Optional;

/** The MBeans by domain and type. A filter shows its matches in their folders; sorted, they are a list of whole names. */
final class MBeanTreeView {
    private final DataTable<MBeanBranch> table;
    private final Folds<MBeanBranch> folds;
    private final List<Column<MBeanBranch>> columns;

    MBeanTreeView(ScreenContext context) {
        table = new DataTable<>("MBeans", MBeanBranch::id, context.exports());
        folds = new Folds<>(table, MBeanBranch::id, MBeanBranch::ancestors);
        table.searchBy(MBeanBranch::searchText);
        table.onOpen(folds::toggle);
        // The marks and labels of rows that stay in place have changed too.
        table.onShown(table.rows()::refresh);
        columns = List.of(
                new Column<MBeanBranch>("≠", 22, row -> row.differs() ? "≠" : "", Column.Trait.MARK)
                        .toned(row -> Tone.WARNING)
                        .explained(MBeanTreeView::absence),
                new Column<>("MBean", 180, MBeanBranch::id, Column.Trait.GROWS)
                        .shownAs(row -> isSorted() ? row.id() : row.label())
                        .asTree(this::markOf),
                new Column<MBeanBranch>(
                                "Count",
                                60,
                                row -> row.count() == 0 ? "" : Formats.number(row.count()),
                                Column.Trait.HIDDEN)
                        .counting(MBeanBranch::count)
                        .muted());
    }

    DataTable<MBeanBranch> table() {
        return table;
    }

    void show(List<MBeanBranch> rows) {
        folds.show(rows, row -> false);
        table.show(columns, rows);
    }

    private Optional<TreeMark> markOf(MBeanBranch row) {
        return isSorted()
                ? Optional.empty()
                : folds.markOf(row)
                        .or(() -> Optional.of(new TreeMark(row.ancestors().size(), row.count() > 0, true, () -> {})));
    }

    private boolean isSorted() {
        return !table.rows().getSortOrder().isEmpty();
    }

    private static String absence(MBeanBranch row) {
        return row.differs()
                ? row.mbean()
                        .map(mbean -> "Not on " + String.join(", ", mbean.absentOn()))
                        .orElse("Some of these are not on every node")
                : "";
    }
}
