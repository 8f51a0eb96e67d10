package dev.catbell.cli.config;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Verbosity;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.config.Config;
import dev.catbell.client.config.FileComparison;
import dev.catbell.client.config.internal.CloudManifest;
import dev.catbell.client.config.internal.NodeConfig;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.internal.readings.ConfigOutput;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.sap.SimilarNotes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments and the work of {@code catbell config diff}. */
final class ConfigDiff {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A .properties or YAML file, a cloud repository's manifest.json, or an SAP Commerce folder.")
    @Nullable
    Path file;

    @Option(names = "--aspect", paramLabel = "ASPECT", description = "For a manifest: the nodes' aspect, such as api.")
    String aspect = "";

    @Option(
            names = "--persona",
            paramLabel = "PERSONA",
            description = "For a manifest: development, staging or production.")
    String persona = "";

    @Mixin
    NodeOptions where = new NodeOptions();

    @Mixin
    Verbosity verbosity = new Verbosity();

    int run(CommandContext context) {
        Path path = file;
        if (!aspect.isBlank() || !persona.isBlank()) {
            if (path == null) {
                throw new UsageException("--aspect and --persona need a file, such as core-customize/manifest.json.");
            }
            CloudManifest.at(path, false)
                    .ifPresent(manifest -> UsageException.checking(() -> manifest.audience(aspect, persona)));
        }
        try (SelectedNodes nodes = where.open(context)) {
            return path == null ? betweenNodes(nodes) : withFile(context, nodes, path);
        }
    }

    private static int betweenNodes(SelectedNodes nodes) {
        Map<String, List<ConfigEntry>> answers = new LinkedHashMap<>();
        nodes.withWarnings(nodes.read(FileComparison::observe))
                .forEach((node, side) -> answers.put(node, side.entries()));
        String same = answers.size() == 1
                ? "There is only one node. Choose more, or name a file to compare it with."
                : "The nodes agree.";
        NodeTable<ConfigEntry> table = Config.table(answers).where(NodeTable.Row::differs);
        return nodes.list(
                answers,
                () -> ConfigOutput.asJson(table),
                () -> TextTable.of(
                        table, 1, entry -> List.of(ConfigOutput.key(entry), ConfigOutput.value(entry)), "KEY", "VALUE"),
                same);
    }

    private int withFile(CommandContext context, SelectedNodes nodes, Path path) {
        Map<String, NodeConfig> answers = nodes.withWarnings(nodes.read(node -> FileComparison.observeFor(node, path)));
        FileComparison comparison = FileComparison.compare(
                answers, path, aspect, persona, context.catbell().variables());
        (verbosity.verbose() ? comparison.warnings() : SimilarNotes.fold(comparison.warnings()))
                .forEach(context.terminal()::warn);
        int compared = comparison.table().rows().size();
        NodeTable<ConfigEntry> differences = comparison.table().where(NodeTable.Row::differs);
        return nodes.list(
                answers,
                () -> asJson(differences),
                () -> asText(differences),
                compared == 0
                        ? path + " has no value to compare."
                        : "The nodes agree with " + (compared == 1 ? "the " : "all ")
                                + ChangeText.count(compared, "value") + " of " + path + ".");
    }

    /** A key has a row for each of the files' values. The nodes' values are printed once. */
    private static TextTable asText(NodeTable<ConfigEntry> table) {
        Map<String, Map<List<String>, Set<String>>> byKey = new LinkedHashMap<>();
        for (NodeTable.Row<ConfigEntry> row : table.rows()) {
            Map<List<String>, Set<String>> variants =
                    byKey.computeIfAbsent(ConfigOutput.key(row.first()), key -> new LinkedHashMap<>());
            for (int column = 0; column < table.columns().size(); column++) {
                ConfigEntry cell = row.cells().get(column);
                variants.computeIfAbsent(
                                cell == null
                                        ? List.of("(absent)", "")
                                        : List.of(ConfigOutput.value(cell), cell.source()),
                                variant -> new LinkedHashSet<>())
                        .add(table.columns().get(column));
            }
        }
        TextTable text = new TextTable("  KEY", "VALUE", "FROM", "NODES");
        byKey.forEach((key, variants) -> variants.forEach((variant, columns) ->
                text.add("* " + key, variant.get(0), variant.get(1), String.join(", ", columns))));
        return text;
    }

    private static Stream<JsonObject> asJson(NodeTable<ConfigEntry> table) {
        Set<String> printed = new HashSet<>();
        List<JsonObject> cells = new ArrayList<>(ConfigOutput.asJson(table).toList());
        cells.removeIf(cell -> !printed.add(cell.toString()));
        return cells.stream();
    }
}
