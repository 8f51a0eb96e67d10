package dev.catbell.gui.config;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.config.ConfigDetails;
import dev.catbell.client.config.RestartKeys;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.Tone;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.scene.control.ToggleButton;

/** The config values of several nodes, perhaps beside those of a file. */
public final class ConfigTable {
    private final NodeTableView<ConfigDetail> table;
    private final ToggleButton differences;

    public ConfigTable(NodeTableView<ConfigDetail> table) {
        this.table = table;
        differences = table.addSwitch("Differences", NodeTable.Row::differs);
    }

    /** The table. */
    public NodeTableView<ConfigDetail> view() {
        return table;
    }

    /** Shows the values. */
    public void show(ConfigListing listing) {
        NodeTable<ConfigDetail> values = listing.table();
        Column<NodeTable.Row<ConfigDetail>> key = shared(
                        "Key", 270, ConfigEntry::key, Column.Trait.MONO, Column.Trait.GROWS, Column.Trait.CUT_FRONT)
                .shownAs(row -> keyWithNote(row.first().entry()));
        table.show(
                values,
                List.of(key),
                listing.withFile() ? nodesBesideFile(values) : List.of(table.summarised(values, value("Value", 420))),
                value("", 150),
                List.of(
                        shared("Note", 100, ConfigTable::note, Column.Trait.HIDDEN)
                                .muted(),
                        listing.withFile() ? source(Column.Trait.HIDDEN) : source()));
    }

    void showOnlyDifferences(boolean only) {
        differences.setSelected(only);
    }

    private List<Column<NodeTable.Row<ConfigDetail>>> nodesBesideFile(NodeTable<ConfigDetail> values) {
        int file = values.columns().size() - 1;
        NodeTable<ConfigDetail> nodes = new NodeTable<>(values.columns().subList(0, file), values.rows());
        return List.of(
                table.summarised(nodes, value("On the nodes", 250)),
                NodeTableView.nodeColumn(values, file, value("", 250)));
    }

    private static Column<NodeTable.Row<ConfigDetail>> shared(
            String title, double width, Function<ConfigEntry, String> text, Column.Trait... traits) {
        return NodeTableView.shared(title, width, detail -> text.apply(detail.entry()), traits);
    }

    private static Column<NodeTable.Row<ConfigDetail>> source(Column.Trait... traits) {
        return new Column<NodeTable.Row<ConfigDetail>>(
                        "Source",
                        150,
                        row -> row.present()
                                .map(detail -> detail.entry().source())
                                .distinct()
                                .collect(Collectors.joining("; ")),
                        traits)
                .muted();
    }

    private static Column<ConfigDetail> value(String title, double width) {
        return new Column<ConfigDetail>(
                        title, width, detail -> valueOf(detail.entry()), Column.Trait.MONO, Column.Trait.GROWS)
                .toned(detail -> detail.entry().value().isEmpty()
                                || detail.entry().value().equals(Secrets.MASK)
                        ? Tone.MUTED
                        : Tone.PLAIN)
                .explained(detail -> "From " + ConfigDetails.origin(detail));
    }

    /** The fingerprint tells two masked values apart. */
    private static String valueOf(ConfigEntry entry) {
        return ChangeText.shown(entry.value())
                + (entry.fingerprint().isEmpty() ? "" : " (#" + entry.fingerprint() + ")");
    }

    private static String keyWithNote(ConfigEntry entry) {
        String note = note(entry);
        return entry.key() + (note.isEmpty() ? "" : " (" + note + ")");
    }

    private static String note(ConfigEntry entry) {
        if (!entry.scope().isEmpty()) {
            return "in " + entry.scope();
        }
        return RestartKeys.needsRestart(entry.key()) ? "needs restart" : "";
    }
}
