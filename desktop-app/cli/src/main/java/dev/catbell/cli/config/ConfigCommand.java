package dev.catbell.cli.config;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.Context;
import dev.catbell.cli.shell.DashedValues;
import dev.catbell.cli.shell.Exit;
import dev.catbell.cli.shell.FilterWords;
import dev.catbell.cli.shell.Json;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.Nodes;
import dev.catbell.cli.shell.TextTable;
import dev.catbell.cli.shell.WrongUsage;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.config.Config;
import dev.catbell.client.config.FileComparison;
import dev.catbell.client.config.RestartKeys;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.text.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell config}. */
@Command(addMethodSubcommands = false, description = "List, compare and set config values.")
public final class ConfigCommand {
    private final Context context;

    public ConfigCommand(Context context) {
        this.context = context;
    }

    @Command(description = "List the values. Secrets are masked.")
    int list(@Mixin FilterWords filter, @Mixin NodeOptions where) {
        try (Nodes nodes = where.open(context)) {
            Map<String, List<ConfigEntry>> answers = nodes.read(Config::fetch);
            return show(nodes, answers, filter.apply(Config.table(answers)), filter.nothing("key or value"));
        }
    }

    @Command(description = "Print one value: bare where the nodes agree, else for each node.")
    int get(@Parameters(paramLabel = "KEY") String key, @Mixin NodeOptions where) {
        try (Nodes nodes = where.open(context)) {
            Map<String, List<ConfigEntry>> answers = nodes.read(Config::fetch);
            NodeTable<ConfigEntry> all = Config.table(answers);
            NodeTable<ConfigEntry> found = all.where(row -> row.first().key().equals(key));
            if (!where.json()
                    && found.rows().size() == 1
                    && !found.rows().get(0).differs()) {
                context.terminal().say(found.rows().get(0).first().value());
                return nodes.status();
            }
            String missing = key + " is not set."
                    + Spelling.didYouMean(
                            key,
                            all.rows().stream().map(row -> row.first().key()).toList());
            int status = show(nodes, answers, found, missing);
            return found.rows().isEmpty() ? Exit.FAILED : status;
        }
    }

    @DashedValues
    @Command(description = "Replace a value. An empty value is a value.")
    int set(
            @Parameters(index = "0", paramLabel = "KEY") String key,
            @Parameters(
                            index = "1",
                            arity = "0..1",
                            paramLabel = "VALUE",
                            description = "Or - to read it from standard input.")
                    @Nullable
                    String value,
            @Option(names = "--stdin", description = "Read the value from standard input, as a secret should be.")
                    boolean onStdin,
            @Mixin NodeOptions where,
            @Mixin ChangeOptions options) {
        if (onStdin == (value != null) || (value != null && value.matches("--[a-z-]+"))) {
            throw new WrongUsage(
                    "Give the value either as an argument or with --stdin. For an empty value write \"\"; one that looks like an option needs --stdin.");
        }
        String text = value == null || value.equals("-") ? context.terminal().readSecret("Value of " + key) : value;
        return change(WrongUsage.unless(() -> Edit.config(key, text)), where, options);
    }

    @Command(description = "Remove a value.")
    int unset(@Parameters(paramLabel = "KEY") String key, @Mixin NodeOptions where, @Mixin ChangeOptions options) {
        return change(WrongUsage.unless(() -> Edit.config(key, null)), where, options);
    }

    @Command(description = "Show only what differs between the nodes, or between them and a file.")
    int diff(
            @Parameters(
                            arity = "0..1",
                            paramLabel = "FILE",
                            description = "A .properties file, or an SAP Commerce folder.")
                    @Nullable
                    Path file,
            @Mixin NodeOptions where) {
        try (Nodes nodes = where.open(context)) {
            if (file == null) {
                Map<String, List<ConfigEntry>> answers = nodes.read(Config::fetch);
                String same = answers.size() == 1
                        ? "There is only one node. Choose more, or name a file to compare it with."
                        : "The nodes agree.";
                return show(nodes, answers, Config.table(answers).where(NodeTable.Row::differs), same);
            }
            Map<String, FileComparison.NodeSide> answers = nodes.read(FileComparison::fetch);
            FileComparison comparison =
                    FileComparison.of(answers, file, context.catbell().variables());
            comparison.warnings().forEach(context.terminal()::warn);
            NodeTable<ConfigEntry> table = comparison.table().where(NodeTable.Row::differs);
            return nodes.list(
                    answers,
                    () -> asJson(table),
                    () -> TextTable.of(
                            table,
                            1,
                            entry -> List.of(key(entry), value(entry), entry.source()),
                            "KEY",
                            "VALUE",
                            "FROM"),
                    "The nodes agree with all "
                            + ChangeText.count(comparison.table().rows().size(), "value") + " of " + file + ".");
        }
    }

    private int change(Edit edit, NodeOptions where, ChangeOptions options) {
        try (Nodes nodes = where.open(context)) {
            return nodes.change(List.of(edit), options);
        }
    }

    private static int show(Nodes nodes, Map<String, ?> answers, NodeTable<ConfigEntry> table, String whenEmpty) {
        return nodes.list(
                answers,
                () -> asJson(table),
                () -> TextTable.of(table, 1, entry -> List.of(key(entry), value(entry)), "KEY", "VALUE"),
                whenEmpty);
    }

    private static String key(ConfigEntry entry) {
        return entry.key()
                + (entry.scope().isEmpty() ? "" : " in " + entry.scope())
                + (RestartKeys.needsRestart(entry.key()) ? " (needs restart)" : "");
    }

    private static String value(ConfigEntry entry) {
        return entry.value() + (entry.fingerprint().isEmpty() ? "" : " (#" + entry.fingerprint() + ")");
    }

    private static Stream<Json> asJson(NodeTable<ConfigEntry> table) {
        return Json.cells(
                table,
                (json, entry) -> json.and("key", entry.key())
                        .and("value", entry.value())
                        .and("scope", entry.scope())
                        .and("source", entry.source())
                        .and("masked", !entry.fingerprint().isEmpty())
                        .and("fingerprint", entry.fingerprint())
                        .and("needsRestart", RestartKeys.needsRestart(entry.key())));
    }
}
