package dev.catbell.gui.config;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.config.ConfigDetails;
import dev.catbell.client.internal.listing.NodeSetNames;
import dev.catbell.client.internal.listing.ValueGroup;
import dev.catbell.client.internal.listing.ValueSummary;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.readings.ConfigKeyReading;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Completion;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.TextField;

/** Asks the nodes for one key, because an application may read keys that no source lists, as Spring Boot's relaxed names. */
final class KeyLookup {
    private KeyLookup() {}

    static void open(ScreenContext context, List<String> knownKeys) {
        TextField key = Ui.styled(Ui.field("lookup-key", "spring.datasource.url"), "mono");
        new Completion(key).offer(knownKeys);
        NodeScope scope = context.scope();
        Modal modal = context.dialogs()
                .open(
                        "Look up a key",
                        new Form()
                                .add(
                                        "Key",
                                        key,
                                        "This also finds keys that are not listed, such as Spring Boot's relaxed names."));
        modal.action("Look up", () -> {
            String typed = key.getText().strip();
            if (typed.isEmpty()) {
                modal.showProblem("Type the key first.");
                return;
            }
            modal.close();
            NodeSetNames names = context.workspace().nodeSetNames();
            context.exports()
                    .view(
                            typed,
                            "value.txt",
                            () -> describe(
                                    scope.take(
                                            new ConfigKeyReading(), Arguments.NONE.with(ConfigKeyReading.KEY, typed)),
                                    names));
        });
    }

    private static String describe(Readout<ConfigKeyReading.Found> found, NodeSetNames names) {
        NodeTable<ConfigDetail> table = found.value().table();
        List<String> lines = new ArrayList<>(found.troubles());
        for (NodeTable.Row<ConfigDetail> row : table.rows()) {
            for (ValueGroup<ConfigDetail> group : ValueGroup.of(table.columns(), row, detail -> detail)) {
                String scope = row.first().entry().scope();
                lines.add(group.cell()
                        .map(detail -> ChangeText.shown(detail.entry().value()))
                        .orElse(ValueSummary.ABSENT));
                lines.add(
                        "  on " + names.among(group.nodes(), table.columns()) + (scope.isEmpty() ? "" : ", in " + scope)
                                + group.cell()
                                        .map(detail -> ", from " + ConfigDetails.origin(detail))
                                        .orElse(""));
            }
        }
        if (table.rows().isEmpty()) {
            lines.add("It is not set in any source that could be read.");
        }
        return String.join("\n", lines);
    }
}
