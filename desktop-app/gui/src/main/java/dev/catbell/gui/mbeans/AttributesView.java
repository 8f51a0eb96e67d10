package dev.catbell.gui.mbeans;

import dev.catbell.api.mbeans.MBeanAttribute;
import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.client.mbeans.MBeanBrowser;
import dev.catbell.client.mbeans.internal.AttributeTable;
import dev.catbell.client.mbeans.internal.Descriptions;
import dev.catbell.client.mbeans.internal.MBeanForms;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.gui.actions.ActionForm;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.QueryPane;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/** One MBean's attributes on the selected nodes, as a tree of their parts, with the selected one in full below. */
final class AttributesView {
    /** A group of up to so many parts, such as a memory usage, is unfolded from the start. */
    private static final int SMALL_GROUP = 6;

    /** A longer text may have been cut, and must not be written back. */
    private static final int LONGEST_FILLED_IN = 1000;

    private final ScreenContext context;
    private final NodeQuery<Map<String, Optional<MBeanDescription>>> descriptions;
    private final MBeanQuery<NodeTable<MBeanValue>> values;
    private final NodeTableView<MBeanValue> table;
    private final Folds<NodeTable.Row<MBeanValue>> folds;
    private final ValuePane selected;
    private final Node view;
    private NodeTable<MBeanValue> latest = new NodeTable<>(List.of(), List.of());

    AttributesView(ScreenContext context, NodeQuery<Map<String, Optional<MBeanDescription>>> descriptions) {
        this.context = context;
        this.descriptions = descriptions;
        values = new MBeanQuery<>(
                context,
                (scope, mbean) -> NodeQuery.Source.observing(
                        scope.session().mbeans().values(scope.target(), mbean, List.of()), AttributeTable::join));
        table = context.nodeTable("attributes");
        folds = new Folds<>(table, NodeTable.Row::id, row -> AttributeTable.ancestorsOf(row.first()));
        table.onShown(table.rows()::refresh);
        table.onOpen(row -> {
            if (!folds.toggle(row) && row.first().writable()) {
                openForm(row);
            }
        });
        table.whenEmpty(new EmptyStateView(
                Icon.INFO, "No attributes", "The selected nodes show none for this MBean. It may have operations."));
        selected = new ValuePane(context, () -> table.selected().ifPresent(this::openForm));
        table.selection().subscribe(rows -> showSelected());
        descriptions.onValue(described -> showSelected());
        values.query().onValue(this::show);
        view = new QueryPane(context, values.query(), new VBox(table, selected));
    }

    Node view() {
        return view;
    }

    void load(String mbean) {
        values.load(mbean);
    }

    void poll() {
        values.query().poll();
    }

    private void show(NodeTable<MBeanValue> next) {
        latest = next;
        Map<String, Long> partsByGroup = next.rows().stream()
                .flatMap(row -> AttributeTable.ancestorsOf(row.first()).stream())
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        folds.show(next.rows(), row -> partsByGroup.getOrDefault(row.id(), Long.MAX_VALUE) <= SMALL_GROUP);
        Column<NodeTable.Row<MBeanValue>> name = NodeTableView.shared(
                        "Attribute", 200, AttributeTable::nameOf, Column.Trait.MONO, Column.Trait.GROWS)
                .shownAs(row -> table.isUntouched() ? lastStep(row.first()) : AttributeTable.nameOf(row.first()))
                .asTree(folds::markOf);
        Column<MBeanValue> value = new Column<MBeanValue>(
                        "Value", 260, AttributeTable::shown, Column.Trait.MONO, Column.Trait.GROWS)
                .toned(cell -> switch (cell.kind()) {
                    case PROBLEM -> Tone.DANGER;
                    case GROUP, NULL -> Tone.MUTED;
                    case TEXT, NUMBER, FLAG -> Tone.PLAIN;
                });
        Column<NodeTable.Row<MBeanValue>> writable = NodeTableView.<MBeanValue>shared(
                        "Writable", 76, cell -> cell.writable() ? "yes" : "")
                .muted();
        table.show(next, List.of(name), value, List.of(writable));
        selectedRow().ifPresent(row -> selected.record(next.byColumn(row)));
    }

    private void showSelected() {
        Optional<NodeTable.Row<MBeanValue>> row = selectedRow();
        Ui.show(selected, row.isPresent());
        row.ifPresent(shown -> selected.show(latest, shown, attributeOf(shown)));
    }

    /** As of the latest reading, which the table may not show yet. */
    private Optional<NodeTable.Row<MBeanValue>> selectedRow() {
        return table.selected()
                .flatMap(chosen -> latest.rows().stream()
                        .filter(row -> row.id().equals(chosen.id()))
                        .findFirst());
    }

    private Optional<MBeanAttribute> attributeOf(NodeTable.Row<MBeanValue> row) {
        return descriptions
                .value()
                .flatMap(byNode -> Descriptions.attribute(byNode, row.first().label()));
    }

    private void openForm(NodeTable.Row<MBeanValue> row) {
        MBeanValue value = row.first();
        String attribute = value.label();
        boolean plain = !row.differs()
                && !value.text().contains(Secrets.MASK)
                && value.text().length() <= LONGEST_FILLED_IN
                && !value.text().contains("\n")
                && List.of(MBeanValue.Kind.TEXT, MBeanValue.Kind.NUMBER, MBeanValue.Kind.FLAG)
                        .contains(value.kind());
        ActionForm.Write set = new ActionForm.Write(
                "Set",
                "Set",
                attribute,
                MBeanBrowser.CANNOT_BE_UNDONE,
                (scope, fields) -> scope.session()
                        .mbeans()
                        .set(scope.target(), value.mbean(), attribute, fields.getOrDefault(MBeanForms.VALUE, "")));
        attributeOf(row)
                .flatMap(described -> MBeanForms.of(value.mbean(), described))
                .ifPresent(action -> {
                    ActionForm form = new ActionForm(
                            context, action, plain ? Map.of(MBeanForms.VALUE, value.text()) : Map.of(), set);
                    // The dialog has margins of its own.
                    form.getStyleClass().remove("padded");
                    context.dialogs().open("Set on " + context.scope().target().describe(), form);
                });
    }

    private static String lastStep(MBeanValue value) {
        String step = value.path().get(value.path().size() - 1);
        if (value.path().size() == 1) {
            return AttributeTable.nameOf(value);
        }
        return step.startsWith(".") ? step.substring(1) : step.replaceFirst("^\\[(.*\\D.*)]$", "$1");
    }
}
