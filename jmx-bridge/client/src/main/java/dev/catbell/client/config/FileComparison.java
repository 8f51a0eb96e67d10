package dev.catbell.client.config;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.client.config.internal.CloudManifest;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Nodes beside a properties file, the manifest of an SAP Commerce Cloud repository, or all the files of an
 * installation.
 *
 * @param table the file's keys alone; the last column is the file, and each of its cells names its source. A key
 *     whose sources disagree has a row for each of their values.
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

    /** Like {@link #fetch}, with the sources that the node cannot read. A key in one of those would look absent. */
    public static Observed<NodeSide> observe(Node node) {
        return Observed.of(fetch(node), node.bean(ConfigMXBean.class)::getBlindSpots);
    }

    /**
     * Reads the file and compares.
     *
     * @param variables this process's environment, which the platform would see too
     * @throws CatbellException if the file cannot be read
     */
    public static FileComparison of(Map<String, NodeSide> byNode, Path file, Map<String, String> variables) {
        return of(byNode, file, "", "", variables);
    }

    /**
     * Like {@link #of(Map, Path, Map)}, with the values that a {@code manifest.json} has for an aspect and a persona.
     *
     * @param aspect such as {@code api}; if empty, values for single aspects are not compared
     * @param persona such as {@code production}; if empty, values for single personas are not compared
     * @throws CatbellException if the file cannot be read, or has no such aspect or persona
     */
    public static FileComparison of(
            Map<String, NodeSide> byNode, Path file, String aspect, String persona, Map<String, String> variables) {
        // Only SAP Commerce has a cluster id.
        boolean sapNodes =
                byNode.values().stream().anyMatch(side -> !side.clusterId().isEmpty());
        String encoding =
                byNode.values().stream().map(NodeSide::encoding).findFirst().orElse("");
        Set<String> warnings = new LinkedHashSet<>();
        DeclaredConfig declared = new ConfigFiles(variables, sapNodes, encoding, warnings::add)
                .read(file, new CloudManifest.Audience(aspect.strip(), persona.strip()));
        NodeTable<ConfigEntry> table = new ComparisonTable(declared, byNode)
                .build(Folders.name(file.toAbsolutePath().normalize()), warnings::add);
        return new FileComparison(table, List.copyOf(warnings));
    }
}
