package dev.catbell.gui.config;

import atlantafx.base.theme.Styles;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.config.RestartKeys;
import dev.catbell.client.internal.listing.ValueGroup;
import dev.catbell.client.internal.listing.ValueSummary;
import dev.catbell.client.internal.readings.ConfigReading;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.changes.ChangeExports;
import dev.catbell.gui.details.ChangeFacts;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.WriteController;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** The nodes' config side by side, or beside a file. */
public final class ConfigScreen extends Screen {

    private static final NodeQuery.Source<?, ConfigListing> NODES_ALONE =
            NodeQuery.Source.of(new ConfigReading(), ConfigListing::ofNodes);

    private final ConfigTable values;
    private List<String> keys = List.of();

    public ConfigScreen(ScreenContext context) {
        super(context, ScreenId.CONFIG);
        values = new ConfigTable(context.nodeTable("values"));
        NodeTableView<ConfigDetail> table = values.view();

        table.onOpen(row -> edit());
        Banner warnings = new Banner(Tone.WARNING);
        NodeQuery<ConfigListing> query = context.query(NODES_ALONE);
        whenSurelyEmpty(
                table,
                query,
                new EmptyStateView(
                        Icon.CONFIG,
                        "No values",
                        "There is no key to show. Set a value, or compare with another file."));
        FileComparisonBar comparison = new FileComparisonBar(context, values, query, NODES_ALONE);
        query.onValue(shown -> {
            values.show(shown);
            keys = shown.keys();
            warnings.show(shown.warnings());
        });
        WriteController writes = context.writes();
        addActions(
                Ui.button("Compare with a file…", comparison::chooseFile),
                Ui.button("Export changes…", () -> ChangeExports.show(context)),
                writes.disabledWhenReadOnly(Ui.button("Set a value…", Icon.ADD, this::create, Styles.ACCENT)));
        Label hint = Ui.label("Select a key to see its whole value and its changes.", "muted");
        hint.visibleProperty().bind(table.nothingSelected());
        Button reset = Ui.button(
                "Reset",
                Icon.UNDO,
                () -> table.selected()
                        .ifPresent(row -> writes.reset(
                                ChangeKinds.CONFIG, row.first().entry().key())));
        Node footer = Ui.footer(
                hint,
                Ui.spacer(),
                Ui.button("Look up…", Icon.SEARCH, () -> KeyLookup.open(context, keys)),
                writes.disabledWhenReadOnly(Ui.button("Edit…", this::edit), table.nothingSelected()),
                writes.disabledWhenReadOnly(reset, table.nothingSelected()));
        setBody(
                comparison.view(),
                showing(query, new VBox(warnings, context.withDetails(table, this::describe), footer)));
    }

    @Override
    public void create() {
        new ValueDialog(context, Optional.empty(), keys);
    }

    private void edit() {
        new ValueDialog(context, values.view().selected().map(NodeTable.Row::first), keys);
    }

    private RowDetails describe(NodeTable.Row<ConfigDetail> row) {
        NodeTableView<ConfigDetail> table = values.view();
        List<Fact> facts = new ArrayList<>();
        for (ValueGroup<ConfigDetail> group : table.groups(row, detail -> detail)) {
            String nodes = table.describe(group.nodes());
            facts.add(group.cell()
                    .map(detail -> Fact.code(
                                    "Value", ChangeText.shown(detail.entry().value()))
                            .noting("From " + detail.entry().source() + "  ·  " + nodes))
                    .orElse(Fact.text("Value", ValueSummary.ABSENT).noting(nodes)));
            group.cell()
                    .map(ConfigDetail::raw)
                    .filter(raw -> !raw.isEmpty())
                    .ifPresent(raw -> facts.add(Fact.code("Written as", raw)));
        }
        ConfigEntry first = row.first().entry();
        if (RestartKeys.needsRestart(first.key())) {
            facts.add(Fact.text("Note", "The platform reads this key only at start-up.")
                    .in(Tone.WARNING));
        }
        facts.addAll(ChangeFacts.of(context.activeChanges(), ChangeKinds.CONFIG, Set.of(first.key())));
        return new RowDetails(first.key() + (first.scope().isEmpty() ? "" : " in " + first.scope()), facts);
    }
}
