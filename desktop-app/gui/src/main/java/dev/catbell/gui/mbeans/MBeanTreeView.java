package dev.catbell.gui.mbeans;

import dev.catbell.client.mbeans.internal.ListedMBean;
import dev.catbell.client.mbeans.internal.MBeanBranch;
import dev.catbell.client.table.TextFilter;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import java.util.List;

/** The MBeans by domain and type. Filtered, they are a flat list of whole names. */
final class MBeanTreeView {
    private final DataTable<MBeanBranch> table;
    private final Folds<MBeanBranch> folds;
    private final List<Column<MBeanBranch>> columns;

    MBeanTreeView(ScreenContext context) {
        table = new DataTable<>("MBeans", MBeanBranch::id, context.exports());
        folds = new Folds<>(table, MBeanBranch::id, MBeanBranch::ancestors);
        table.searchBy(row -> TextFilter.searchText(row.mbean().stream().map(ListedMBean::name)));
        table.onOpen(folds::toggle);
        // The marks and labels of rows that stay in place have changed too.
        table.onShown(table.rows()::refresh);
        columns = List.of(
                new Column<>("MBean", 180, MBeanBranch::id, Column.Trait.GROWS)
                        .shownAs(row -> table.isUntouched() ? row.label() : row.id())
                        .asTree(folds::markOf),
                new Column<MBeanBranch>("≠", 22, row -> row.differs() ? "≠" : "", Column.Trait.MARK)
                        .toned(row -> Tone.WARNING)
                        .explained(MBeanTreeView::absence),
                new Column<MBeanBranch>("Count", 64, row -> row.count() == 0 ? "" : Formats.number(row.count()))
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

    private static String absence(MBeanBranch row) {
        return row.differs()
                ? row.mbean()
                        .map(mbean -> "Not on " + String.join(", ", mbean.absentOn()))
                        .orElse("Some of these are not on every node")
                : "";
    }
}
