package dev.catbell.client.internal.readings;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.config.ConfigDetails;
import dev.catbell.client.config.RestartKeys;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.secrets.Secrets;
import java.util.List;
import java.util.stream.Stream;

/** Config values as text and as JSON. */
public final class ConfigOutput {
    private ConfigOutput() {}

    /** A key, with its scope and whether it needs a restart. */
    public static String key(ConfigEntry entry) {
        return entry.key()
                + (entry.scope().isEmpty() ? "" : " in " + entry.scope())
                + (RestartKeys.needsRestart(entry.key()) ? " (needs restart)" : "");
    }

    /** A value, with the fingerprint of a masked one. */
    public static String value(ConfigEntry entry) {
        return entry.value() + (entry.fingerprint().isEmpty() ? "" : " (#" + entry.fingerprint() + ")");
    }

    /** One object for each value on each node. */
    public static Stream<JsonObject> asJson(NodeTable<ConfigEntry> table) {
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

    static Stream<JsonObject> detailsAsJson(NodeTable<ConfigDetail> table) {
        return JsonObject.cells(
                table, (json, detail) -> asJson(json, detail.entry()).andUnlessEmpty("raw", detail.raw()));
    }

    static TextTable details(NodeTable<ConfigDetail> table) {
        return TextTable.of(
                table,
                1,
                detail -> List.of(key(detail.entry()), value(detail.entry()), ConfigDetails.origin(detail)),
                "KEY",
                "VALUE",
                "FROM");
    }

    static List<JsonObject> forAssistant(NodeTable<ConfigDetail> table) {
        return Variants.of(table, detail -> {
            ConfigEntry entry = detail.entry();
            return JsonObject.of("key", entry.key())
                    .and("value", Secrets.mask(entry.key(), entry.value()))
                    .andUnlessEmpty("webapp", entry.scope())
                    .and("source", ConfigDetails.origin(detail));
        });
    }
}
