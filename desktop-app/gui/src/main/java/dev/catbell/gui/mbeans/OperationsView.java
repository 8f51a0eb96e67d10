package dev.catbell.gui.mbeans;

import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanOperation;
import dev.catbell.client.actions.Actions;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.mbeans.MBeanBrowser;
import dev.catbell.client.mbeans.internal.Descriptions;
import dev.catbell.client.mbeans.internal.MBeanForms;
import dev.catbell.client.mbeans.internal.Signatures;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.mbeans.TypedText;
import dev.catbell.gui.actions.ActionForm;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.QueryPane;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Region;

/** One MBean's operations, with the form of the selected one. */
final class OperationsView {
    private final ScreenContext context;
    private final Node view;

    OperationsView(
            ScreenContext context,
            NodeQuery<Map<String, Optional<MBeanDescription>>> descriptions,
            Supplier<String> mbean) {
        this.context = context;
        DataTable<NodeTable.Row<MBeanOperation>> table = context.nodeTable("operations");
        table.whenEmpty(
                new EmptyStateView(Icon.ACTIONS, "No operations", "The selected nodes show none for this MBean."));
        table.onShown(table::selectSomething);
        ScrollPane form = Ui.scrolling(new Region());
        // A form and its answers stay while the same operation of the same MBean is selected.
        table.selection()
                .map(rows -> table.selected().map(row -> Map.entry(mbean.get(), row.first())))
                .subscribe(chosen ->
                        form.setContent(chosen.map(operation -> formFor(operation.getKey(), operation.getValue()))
                                .orElse(null)));
        List<Column<NodeTable.Row<MBeanOperation>>> columns = List.of(
                NodeTableView.shared("Operation", 300, Signatures::withNames, Column.Trait.MONO, Column.Trait.GROWS),
                NodeTableView.<MBeanOperation>shared(
                                "Gives",
                                130,
                                operation -> TypedText.simpleName(operation.returnType()),
                                Column.Trait.MONO)
                        .muted(),
                new Column<NodeTable.Row<MBeanOperation>>("On", 110, OperationsView::presence)
                        .toned(row -> row.differs() ? Tone.WARNING : Tone.MUTED),
                NodeTableView.shared("Description", 240, MBeanOperation::description, Column.Trait.HIDDEN));
        descriptions.state().subscribe(state -> {
            if (state.value().isEmpty()) {
                // Another MBean may have the very same operations, whose forms must not lead to this one.
                table.rows().getSelectionModel().clearSelection();
            }
            state.value()
                    .ifPresent(byNode ->
                            table.show(columns, Descriptions.operations(byNode).rows()));
        });
        view = new QueryPane(context, descriptions, Ui.split(Orientation.VERTICAL, 0.45, table, form));
    }

    Node view() {
        return view;
    }

    private Node formFor(String mbean, MBeanOperation operation) {
        ActionForm.Write call = new ActionForm.Write(
                "Call",
                "Called",
                operation.name(),
                MBeanBrowser.CANNOT_BE_UNDONE,
                (scope, fields) -> scope.session()
                        .mbeans()
                        .call(
                                scope.target().within(Actions.DEFAULT_TIMEOUT),
                                mbean,
                                Signatures.of(operation),
                                List.copyOf(fields.values())));
        return MBeanForms.of(operation)
                .<Node>map(action -> new ActionForm(context, action, Map.of(), call))
                .orElseGet(
                        () -> new EmptyStateView(
                                Icon.INFO,
                                "It cannot be called from here",
                                "One of its parameters cannot be typed in. Catbell takes texts, numbers, flags, object names and arrays of them."));
    }

    private static String presence(NodeTable.Row<MBeanOperation> row) {
        return (row.present().count() == row.cells().size() ? "" : row.present().count() + " of ")
                + ChangeText.count(row.cells().size(), "node");
    }
}
