package dev.catbell.gui.config;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.config.RestartKeys;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.table.NodeColumns;
import dev.catbell.gui.widgets.Tone;
import java.util.List;
import javafx.scene.control.ToggleButton;

/** Config values, with a column for each node. */
public final class ConfigTable {
    /** Beyond this, the column of notes is shown without first looking for one. */
    private static final int MOST_SEARCHED = 1000;

    private final DataTable<NodeTable.Row<ConfigEntry>> table;
    private final ToggleButton differences;

    public ConfigTable(Exports exports) {
        table = DataTable.ofNodes("values", exports);
        differences = table.addSwitch("Differences", NodeTable.Row::differs);
    }

    /** The table. */
    public DataTable<NodeTable.Row<ConfigEntry>> view() {
        return table;
    }

    /** Shows the values. */
    public void show(NodeTable<ConfigEntry> values) {
        Column<ConfigEntry> value = new Column<ConfigEntry>(
                        "", 150, entry -> ChangeText.shown(entry.value()), Column.Trait.MONO, Column.Trait.GROWS)
                .toned(entry -> entry.value().isEmpty() || entry.value().equals(Secrets.MASK) ? Tone.MUTED : Tone.PLAIN)
                .explained(entry -> "From " + entry.source());
        Column<NodeTable.Row<ConfigEntry>> key = NodeColumns.shared(
                "Key", 310, ConfigEntry::key, Column.Trait.MONO, Column.Trait.GROWS, Column.Trait.CUT_FRONT);
        Column<NodeTable.Row<ConfigEntry>> note =
                NodeColumns.shared("Note", 100, ConfigTable::note).muted();
        Column<NodeTable.Row<ConfigEntry>> source = NodeColumns.shared(
                        "Source", 180, ConfigEntry::source, Column.Trait.HIDDEN)
                .muted();
        boolean noted = values.rows().size() > MOST_SEARCHED
                || values.rows().stream().anyMatch(row -> !note(row.first()).isEmpty());
        table.show(
                NodeColumns.of(values, List.of(key), value, noted ? List.of(note, source) : List.of(source)),
                values.rows());
    }

    void showOnlyDifferences(boolean only) {
        differences.setSelected(only);
    }

    private static String note(ConfigEntry entry) {
        if (!entry.scope().isEmpty()) {
            return "in " + entry.scope();
        }
        return RestartKeys.needsRestart(entry.key()) ? "needs restart" : "";
    }
}
