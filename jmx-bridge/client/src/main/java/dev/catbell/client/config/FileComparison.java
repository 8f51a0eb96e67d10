package dev.catbell.client.config;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Nodes beside a properties file, or beside all the files of an SAP Commerce installation.
 *
 * @param table the file's keys alone; the last column is the file, and each of its cells names its source
 * @param warnings where the file may not mean what its author thinks
 */
public record FileComparison(NodeTable<ConfigEntry> table, List<String> warnings) {
    /**
     * One node's side.
     *
     * @param encoding the platform's {@code hybris.config.file.encoding}, or empty
     */
    public record NodeSide(List<ConfigEntry> entries, String clusterId, String encoding) {}

    /** One node's side; for {@link Fleet#read}. */
    public static NodeSide fetch(Node node) {
        NodeInfo info = node.info();
        String flag = "-Dhybris.config.file.encoding=";
        String encoding = info.jvmArguments().stream()
                .filter(argument -> argument.startsWith(flag))
                .map(argument -> argument.substring(flag.length()).replace("\"", ""))
                .findFirst()
                .orElse("");
        return new NodeSide(Config.fetch(node), info.clusterId(), encoding);
    }

    /**
     * Reads the file and compares.
     *
     * @param variables this process's environment, which the platform would see too
     * @throws CatbellException if the file cannot be read
     */
    public static FileComparison of(Map<String, NodeSide> byNode, Path file, Map<String, String> variables) {
        NodeSide first = byNode.values().stream().findFirst().orElse(new NodeSide(List.of(), "", ""));
        List<String> warnings = new ArrayList<>();
        Map<String, FileValue> values = PlatformFiles.concerns(file)
                ? new PlatformFiles(variables, first.encoding(), warnings::add)
                        .read(file, byNode.size() == 1 ? first.clusterId() : "", Config.asMap(first.entries()))
                : PropertiesFile.read(file, warnings::add);

        Map<String, List<ConfigEntry>> columns = new LinkedHashMap<>();
        Map<String, ConfigEntry> maskedByNodes = new HashMap<>();
        byNode.forEach((node, side) -> {
            List<ConfigEntry> shared = side.entries().stream()
                    .filter(entry -> entry.scope().isEmpty() && values.containsKey(entry.key()))
                    .toList();
            shared.stream()
                    .filter(entry -> !entry.fingerprint().isEmpty())
                    .forEach(entry -> maskedByNodes.put(entry.key(), entry));
            columns.put(node, shared);
        });
        String title = String.valueOf(file.toAbsolutePath().normalize().getFileName());
        columns.put(
                columns.containsKey(title) ? title + " (file)" : title,
                values.entrySet().stream()
                        .map(value -> masked(value.getKey(), value.getValue(), maskedByNodes.get(value.getKey())))
                        .toList());
        return new FileComparison(Config.table(columns), warnings);
    }

    /** What a node masks by rules of its own is masked in the file's column too. */
    private static ConfigEntry masked(String key, FileValue value, @Nullable ConfigEntry onNode) {
        boolean whole = value.secret() || (onNode != null && onNode.value().equals(Secrets.MASK));
        String shown = whole && !value.text().isEmpty() ? Secrets.MASK : Secrets.mask(key, value.text());
        if (shown.equals(value.text())) {
            return new ConfigEntry(key, shown, "", value.source(), "");
        }
        return new ConfigEntry(key, shown, "", value.source(), Secrets.fingerprint(key, value.text()));
    }
}
