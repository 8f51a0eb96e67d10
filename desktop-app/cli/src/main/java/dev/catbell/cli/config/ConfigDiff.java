package dev.catbell.cli.config;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.TextTable;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.config.Config;
import dev.catbell.client.config.FileComparison;
import dev.catbell.client.table.NodeTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments and the work of {@code catbell config diff}. */
final class ConfigDiff {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A .properties file, or an SAP Commerce folder.")
    @Nullable
    Path file;

    @Mixin
    NodeOptions where = new NodeOptions();

    int run(CommandContext context) {
        try (SelectedNodes nodes = where.open(context)) {
            return file == null ? betweenNodes(nodes) : withFile(context, nodes, file);
        }
    }

    private static int betweenNodes(SelectedNodes nodes) {
        Map<String, List<ConfigEntry>> answers = nodes.read(Config::fetch);
        String same = answers.size() == 1
                ? "There is only one node. Choose more, or name a file to compare it with."
                : "The nodes agree.";
        return ConfigOutput.show(nodes, answers, Config.table(answers).where(NodeTable.Row::differs), same);
    }

    private static int withFile(CommandContext context, SelectedNodes nodes, Path file) {
        Map<String, FileComparison.NodeSide> answers = nodes.read(FileComparison::fetch);
        FileComparison comparison =
                FileComparison.of(answers, file, context.catbell().variables());
        comparison.warnings().forEach(context.terminal()::warn);
        NodeTable<ConfigEntry> table = comparison.table().where(NodeTable.Row::differs);
        return nodes.list(
                answers,
                () -> ConfigOutput.asJson(table),
                () -> TextTable.of(
                        table,
                        1,
                        entry -> List.of(ConfigOutput.key(entry), ConfigOutput.value(entry), entry.source()),
                        "KEY",
                        "VALUE",
                        "FROM"),
                "The nodes agree with all "
                        + ChangeText.count(comparison.table().rows().size(), "value") + " of " + file + ".");
    }
}
