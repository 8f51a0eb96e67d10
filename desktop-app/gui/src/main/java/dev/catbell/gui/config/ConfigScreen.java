package dev.catbell.gui.config;

import atlantafx.base.theme.Styles;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.config.Config;
import dev.catbell.client.config.FileComparison;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.changes.ChangeExports;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.WriteController;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** The nodes' config side by side, or beside a file. */
public final class ConfigScreen extends Screen {
    private static final int LONGEST_VALUE = 80;
    private static final NodeQuery.Source<?, FileComparison> NODES_ALONE =
            NodeQuery.Source.of(Config::fetch, byNode -> new FileComparison(Config.table(byNode), List.of()));

    private final ConfigTable values;

    public ConfigScreen(ScreenContext context) {
        super(context, ScreenId.CONFIG);
        values = new ConfigTable(context.exports());
        DataTable<NodeTable.Row<ConfigEntry>> table = values.view();
        table.whenEmpty(new EmptyStateView(
                Icon.CONFIG, "No values", "There is no key to show. Set a value, or compare with another file."));
        table.onOpen(row -> edit());
        Banner warnings = new Banner(Tone.WARNING);
        NodeQuery<FileComparison> query = context.query(NODES_ALONE);
        FileComparisonBar comparison = new FileComparisonBar(context, values, query, NODES_ALONE);
        query.onValue(shown -> {
            values.show(shown.table());
            warnings.show(shown.warnings());
        });
        WriteController writes = context.writes();
        addActions(
                Ui.button("Compare with a file…", comparison::chooseFile),
                Ui.button("Export changes…", () -> ChangeExports.show(context)),
                writes.disabledWhenReadOnly(Ui.button("Set a value…", Icon.ADD, this::create, Styles.ACCENT)));
        Label source = Ui.label("", "muted");
        table.selection()
                .subscribe(rows -> source.setText(table.selected()
                        .map(ConfigScreen::sources)
                        .orElse("Select a key to see where its value comes from.")));
        Button reset = Ui.button(
                "Reset",
                Icon.UNDO,
                () -> table.selected()
                        .ifPresent(row ->
                                writes.reset(ChangeKinds.CONFIG, row.first().key())));
        Node footer = Ui.footer(
                source,
                Ui.spacer(),
                writes.disabledWhenReadOnly(Ui.button("Edit…", this::edit), table.nothingSelected()),
                writes.disabledWhenReadOnly(reset, table.nothingSelected()));
        setBody(comparison.view(), showing(query, new VBox(warnings, table, footer)));
    }

    @Override
    public void create() {
        new ValueDialog(context, Optional.empty());
    }

    private void edit() {
        new ValueDialog(context, values.view().selected().map(NodeTable.Row::first));
    }

    private static String sources(NodeTable.Row<ConfigEntry> row) {
        String value = row.differs()
                ? "The nodes differ"
                : Formats.shortened(ChangeText.shown(row.first().value()), LONGEST_VALUE)
                        .replace('\n', ' ');
        return value
                + row.present().map(ConfigEntry::source).distinct().collect(Collectors.joining("; ", "  ·  from ", ""));
    }
}
