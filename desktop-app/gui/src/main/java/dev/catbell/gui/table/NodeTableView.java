package dev.catbell.gui.table;

import atlantafx.base.theme.Styles;
import dev.catbell.client.internal.listing.NodeSetNames;
import dev.catbell.client.internal.listing.ValueGroup;
import dev.catbell.client.internal.listing.ValueSummary;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.scene.control.ToggleButton;

/**
 * A table of what several nodes say. Where they agree it shows one value, and otherwise each distinct value with its
 * nodes. A switch gives a column for each node instead.
 *
 * @param <V> what a node says about one thing
 */
public final class NodeTableView<V> extends DataTable<NodeTable.Row<V>> {
    private final Supplier<NodeSetNames> names;
    private final ToggleButton byNode = Ui.toggle("Column per node");
    private NodeTable<V> table = new NodeTable<>(List.of(), List.of());
    private Runnable redraw = () -> {};

    public NodeTableView(String plural, Exports exports, Supplier<NodeSetNames> names) {
        super(plural, NodeTable.Row::id, exports);
        this.names = names;
        searchBy(NodeTable.Row::searchText);
        Ui.show(Ui.styled(byNode, Styles.SMALL), false);
        byNode.selectedProperty().subscribe((before, now) -> redraw.run());
        addViewTool(byNode);
    }

    /** A column of what all nodes have alike. */
    public static <V> Column<NodeTable.Row<V>> shared(
            String title, double width, Function<V, String> text, Column.Trait... traits) {
        return new Column<>(title, width, row -> text.apply(row.first()), traits);
    }

    /** A column of what the node in one place says, under that node's name. */
    public static <V> Column<NodeTable.Row<V>> nodeColumn(NodeTable<V> of, int place, Column<V> value) {
        return value.within(
                of.columns().get(place), row -> Optional.ofNullable(row.cells().get(place)));
    }

    /** Shows one value of each node between leading and trailing columns. */
    public void show(
            NodeTable<V> next,
            List<Column<NodeTable.Row<V>>> leading,
            Column<V> value,
            List<Column<NodeTable.Row<V>>> trailing) {
        show(next, leading, List.of(summarised(next, value)), value, trailing);
    }

    /** The same for measurements, which never agree: {@code together} takes the place of the nodes' columns. */
    public void show(
            NodeTable<V> next,
            List<Column<NodeTable.Row<V>>> leading,
            List<Column<NodeTable.Row<V>>> together,
            Column<V> ofNode,
            List<Column<NodeTable.Row<V>>> trailing) {
        table = next;
        boolean several = next.columns().size() > 1;
        Ui.show(byNode, several);
        redraw = () -> {
            List<Column<NodeTable.Row<V>>> columns = new ArrayList<>(several ? List.of(differenceMark()) : List.of());
            columns.addAll(leading);
            columns.addAll(several && byNode.isSelected() ? nodeColumns(ofNode) : together);
            columns.addAll(trailing);
            show(columns, next.rows());
        };
        redraw.run();
    }

    /** One column for a value of all nodes. */
    public Column<NodeTable.Row<V>> summarised(NodeTable<V> of, Column<V> value) {
        ValueSummary<V> summary = new ValueSummary<>(of.columns(), names.get(), value.text);
        Predicate<NodeTable.Row<V>> agreed = row -> summary.groups(row).size() <= 1;
        Function<NodeTable.Row<V>, String> brief =
                row -> summary.range(row).orElseGet(() -> summary.briefly(row, value.unremarkable));
        Column<NodeTable.Row<V>> column = new Column<>(value.title, value.width, summary::inFull);
        column.traits.addAll(value.traits);
        column.inputs = List.of(summary.columns(), summary.names());
        column.order = Comparator.comparing(NodeTable.Row::first, value.order);
        return column.shownAs(brief)
                .toned(row -> agreed.test(row) ? value.tone.apply(row.first()) : Tone.WARNING)
                .pillWhere(row -> agreed.test(row) && row.present().anyMatch(value.pill))
                .explained(row -> agreed.test(row) ? value.tip.apply(row.first()) : "");
    }

    /** A row's distinct values as of the latest reading, which may have other nodes than the one that it came from. */
    public List<ValueGroup<V>> groups(NodeTable.Row<V> row, Function<V, ?> identity) {
        return table.rows().stream()
                .filter(latest -> latest.id().equals(row.id()))
                .findFirst()
                .map(latest -> ValueGroup.of(table.columns(), latest, identity))
                .orElse(List.of());
    }

    /** Such as "all 30 nodes", "group storefront", "all but shop-3" or "shop-3, shop-7". */
    public String describe(List<String> nodes) {
        return names.get().among(nodes, table.columns());
    }

    private Column<NodeTable.Row<V>> differenceMark() {
        return new Column<NodeTable.Row<V>>("≠", 22, row -> row.differs() ? "≠" : "", Column.Trait.MARK)
                .toned(row -> Tone.WARNING)
                .explained(row -> row.differs() ? "The nodes differ" : "");
    }

    private List<Column<NodeTable.Row<V>>> nodeColumns(Column<V> ofNode) {
        return IntStream.range(0, table.columns().size())
                .mapToObj(place -> nodeColumn(table, place, ofNode))
                .toList();
    }
}
