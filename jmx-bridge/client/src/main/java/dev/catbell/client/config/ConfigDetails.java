package dev.catbell.client.config;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import java.util.List;
import java.util.Map;

/** Config values with their sources and raw texts, for several nodes side by side. */
public final class ConfigDetails {
    private static final NodeTable.Layout<ConfigDetail> LAYOUT = new NodeTable.Layout<>(
            detail -> Config.LAYOUT.id().apply(detail.entry()),
            detail -> Config.LAYOUT.state().apply(detail.entry()),
            detail -> Config.LAYOUT.words().apply(detail.entry()),
            detail -> true);

    private ConfigDetails() {}

    /** One node's values, with the sources that it cannot read; for {@link Fleet#read}. */
    public static Observed<List<ConfigDetail>> observe(Node node) {
        return Observed.of(fetch(node), node.bean(ConfigMXBean.class)::getBlindSpots);
    }

    /** One node's values. A listener of the first release tells no raw texts. */
    public static List<ConfigDetail> fetch(Node node) {
        return Node.ifSupported(node.bean(ConfigMXBean.class)::getDetails)
                .orElseGet(() -> Config.fetch(node).stream()
                        .map(entry -> new ConfigDetail(entry, ""))
                        .toList());
    }

    /** What one node reads for a key, which no source need list; for {@link Fleet#read}. */
    public static List<ConfigDetail> lookUp(Node node, String key) {
        return Node.operationOrAttribute(
                () -> node.bean(ConfigMXBean.class).lookUp(key),
                () -> fetch(node).stream()
                        .filter(detail -> detail.entry().key().equals(key))
                        .toList());
    }

    /** One row for each key, as {@link Config#table} has. */
    public static NodeTable<ConfigDetail> table(Map<String, List<ConfigDetail>> byNode) {
        return LAYOUT.join(byNode);
    }

    /** The source and, where it has placeholders, the raw text: "application.properties of /shop, as ${a.b}". */
    public static String origin(ConfigDetail detail) {
        return detail.entry().source() + (detail.raw().isEmpty() ? "" : ", as " + detail.raw());
    }
}
