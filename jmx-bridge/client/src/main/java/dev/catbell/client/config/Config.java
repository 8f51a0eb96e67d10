package dev.catbell.client.config;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.table.NodeTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The config values of several nodes, side by side. */
public final class Config {
    static final NodeTable.Layout<ConfigEntry> LAYOUT = new NodeTable.Layout<>(
            entry -> entry.scope().isEmpty() ? entry.key() : entry.key() + '\0' + entry.scope(),
            entry -> entry.fingerprint().isEmpty() ? entry.value() : '\0' + entry.fingerprint(),
            entry -> Stream.of(entry.key(), entry.value()),
            entry -> true);

    private Config() {}

    /** One node's values; for {@link Fleet#read}. */
    public static List<ConfigEntry> fetch(Node node) {
        return node.bean(ConfigMXBean.class).getEntries();
    }

    /** One row for each key. Two masked values differ when the secrets behind them do. */
    public static NodeTable<ConfigEntry> table(Map<String, List<ConfigEntry>> byNode) {
        return LAYOUT.join(byNode);
    }

    /** A node's values by key, without those of webapps that disagree. */
    public static Map<String, String> asMap(List<ConfigEntry> entries) {
        Map<String, String> values = new HashMap<>();
        entries.stream()
                .filter(entry -> entry.scope().isEmpty())
                .forEach(entry -> values.put(entry.key(), entry.value()));
        return values;
    }
}
