package dev.catbell.client.config;

import dev.catbell.api.config.BootEnvironment;
import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.client.config.internal.CloudManifest;
import dev.catbell.client.config.internal.NodeConfig;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Nodes beside a properties file, the manifest of an SAP Commerce Cloud repository, or all the files of an
 * installation.
 *
 * @param table the file's keys alone; the last column is the file, and each of its cells names its source. A key
 *     whose sources disagree has a row for each of their values.
 * @param warnings where the file may not mean what its author thinks
 */
public record FileComparison(NodeTable<ConfigEntry> table, List<String> warnings) {
    private static final int MOST_VARIABLES = 300;

    /**
     * One node's side.
     *
     * @param encoding the platform's {@code hybris.config.file.encoding}, or empty
     */
    public record NodeSide(List<ConfigEntry> entries, String clusterId, String encoding) {}

    /** One node's side; for {@link Fleet#read}. */
    public static NodeSide fetch(Node node) {
        NodeInfo info = node.info();
        return new NodeSide(Config.fetch(node), info.clusterId(), encodingOf(info));
    }

    private static String encodingOf(NodeInfo info) {
        String flag = "-Dhybris.config.file.encoding=";
        return info.jvmArguments().stream()
                .filter(argument -> argument.startsWith(flag))
                .map(argument -> argument.substring(flag.length()).replace("\"", ""))
                .findFirst()
                .orElse("");
    }

    /** Like {@link #fetch}, with the sources that the node cannot read. A key in one of those would look absent. */
    public static Observed<NodeSide> observe(Node node) {
        return Observed.of(fetch(node), node.bean(ConfigMXBean.class)::getBlindSpots);
    }

    /** Like {@link #observe}, with what the node knows about this file's documents and variables. For {@link #compare}. */
    public static Observed<NodeConfig> observeFor(Node node, Path file) {
        ConfigMXBean config = node.bean(ConfigMXBean.class);
        NodeInfo info = node.info();
        List<ConfigDetail> details = ConfigDetails.fetch(node);
        Set<String> listed =
                details.stream().map(detail -> detail.entry().key()).collect(Collectors.toSet());
        // A pipe can be read only once, and SAP Commerce lists all that it has.
        String text = Files.isRegularFile(file) && info.clusterId().isEmpty()
                ? TextFile.read(file, PropertiesFile.MAX_MEGABYTES).text()
                : "";
        List<ConfigEntry> variables = RelaxedNames.placeholdersIn(text).stream()
                .distinct()
                .filter(name -> !listed.contains(name))
                .limit(MOST_VARIABLES)
                .flatMap(name -> ConfigDetails.lookUp(node, name).stream().limit(1))
                .map(ConfigDetail::entry)
                .toList();
        List<BootEnvironment> applications =
                Node.ifSupported(config::getBootEnvironments).orElse(List.of());
        return Observed.of(
                new NodeConfig(details, info.clusterId(), encodingOf(info), applications, variables),
                config::getBlindSpots);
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
        Map<String, NodeConfig> configs = new LinkedHashMap<>();
        byNode.forEach((node, side) -> configs.put(
                node,
                new NodeConfig(
                        side.entries().stream()
                                .map(entry -> new ConfigDetail(entry, ""))
                                .toList(),
                        side.clusterId(),
                        side.encoding(),
                        List.of(),
                        List.of())));
        return compare(configs, file, aspect, persona, variables);
    }

    /** Like {@link #of(Map, Path, String, String, Map)}, for the answers of {@link #observeFor}. */
    public static FileComparison compare(
            Map<String, NodeConfig> byNode, Path file, String aspect, String persona, Map<String, String> variables) {
        boolean bootNodes =
                byNode.values().stream().anyMatch(side -> !side.applications().isEmpty());
        // Only SAP Commerce has a cluster id.
        boolean sapNodes =
                byNode.values().stream().anyMatch(side -> !side.clusterId().isEmpty());
        String encoding =
                byNode.values().stream().map(NodeConfig::encoding).findFirst().orElse("");
        Set<String> warnings = new LinkedHashSet<>();
        DeclaredConfig declared = new ConfigFiles(variables, sapNodes, bootNodes, encoding, warnings::add)
                .read(file, new CloudManifest.Audience(aspect.strip(), persona.strip()));
        NodeTable<ConfigEntry> table = new ComparisonTable(declared, byNode)
                .build(Folders.name(file.toAbsolutePath().normalize()), warnings::add);
        return new FileComparison(table, List.copyOf(warnings));
    }
}
