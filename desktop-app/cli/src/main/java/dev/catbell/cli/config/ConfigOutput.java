package dev.catbell.cli.config;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.config.ConfigDetails;
import dev.catbell.client.config.RestartKeys;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.table.NodeTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Prints config values as a table or as JSON. */
final class ConfigOutput {
    private ConfigOutput() {}

    static int show(SelectedNodes nodes, Map<String, ?> answers, NodeTable<ConfigEntry> table, String whenEmpty) {
        return nodes.list(
                answers,
                () -> asJson(table),
                () -> TextTable.of(table, 1, entry -> List.of(key(entry), value(entry)), "KEY", "VALUE"),
                whenEmpty);
    }

    static int showDetails(
            SelectedNodes nodes, Map<String, ?> answers, NodeTable<ConfigDetail> table, String whenEmpty) {
        return nodes.list(
                answers,
                () -> JsonObject.cells(
                        table, (json, detail) -> asJson(json, detail.entry()).andUnlessEmpty("raw", detail.raw())),
                () -> TextTable.of(
                        table,
                        1,
                        detail -> List.of(key(detail.entry()), value(detail.entry()), ConfigDetails.origin(detail)),
                        "KEY",
                        "VALUE",
                        "FROM"),
                whenEmpty);
    }

    static String key(ConfigEntry entry) {
        return entry.key()
                + (entry.scope().isEmpty() ? "" : " in " + entry.scope())
                + (RestartKeys.needsRestart(entry.key()) ? " (needs restart)" : "");
    }

    static String value(ConfigEntry entry) {
        return entry.value() + (entry.fingerprint().isEmpty() ? "" : " (#" + entry.fingerprint() + ")");
    }

    static Stream<JsonObject> asJson(NodeTable<ConfigEntry> table) {
        return JsonObject.cells(table, ConfigOutput::asJson);
    }

    private static JsonObject asJson(JsonObject json, ConfigEntry entry) {
        return json.and("key", entry.key())
                .and("value", entry.value())
                .and("scope", entry.scope())
                .and("source", entry.source())
                .and("masked", !entry.fingerprint().isEmpty())
                .and("fingerprint", entry.fingerprint())
                .and("needsRestart", RestartKeys.needsRestart(entry.key()));
    }
}
