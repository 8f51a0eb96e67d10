package dev.catbell.gui.actions;

import dev.catbell.api.actions.Action;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.internal.readings.ActionsReading;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.geometry.Orientation;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Region;

/** The team's own operations, each with a form. */
public final class ActionsScreen extends Screen {
    public ActionsScreen(ScreenContext context) {
        super(context, ScreenId.ACTIONS);
        DataTable<NodeTable.Row<Action>> table = context.nodeTable("actions");
        table.whenEmpty(
                new EmptyStateView(
                        Icon.ACTIONS,
                        "No actions yet",
                        "Register a plain MXBean in the domain catbell.actions, and each of its operations appears here with a form."));
        table.onShown(table::selectSomething);
        ScrollPane details = Ui.scrolling(new Region());
        table.selection()
                .map(rows -> table.selected().map(NodeTable.Row::first))
                .subscribe(action -> details.setContent(
                        action.map(chosen -> new ActionForm(context, chosen)).orElse(null)));
        NodeQuery<NodeTable<Action>> query = context.query(new ActionsReading());
        List<Column<NodeTable.Row<Action>>> columns = List.of(
                NodeTableView.shared("Action", 220, Action::name, Column.Trait.MONO, Column.Trait.GROWS),
                new Column<NodeTable.Row<Action>>("On", 110, ActionsScreen::presence)
                        .toned(row -> row.differs() ? Tone.WARNING : Tone.MUTED),
                NodeTableView.shared("Description", 240, Action::description, Column.Trait.HIDDEN));
        query.onValue(actions -> table.show(columns, actions.rows()));
        setBody(showing(query, Ui.split(Orientation.HORIZONTAL, 0.44, table, details)));
    }

    private static String presence(NodeTable.Row<Action> row) {
        long having = row.present().count();
        return (having == row.cells().size() ? "" : having + " of ")
                + ChangeText.count(row.cells().size(), "node");
    }
}
