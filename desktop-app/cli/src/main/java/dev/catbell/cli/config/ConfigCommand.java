package dev.catbell.cli.config;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.cli.shell.AllowsDashedValues;
import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.FilterWords;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.config.ConfigDetails;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.text.Spelling;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell config}. */
@Command(addMethodSubcommands = false, description = "List, compare and set config values.")
public final class ConfigCommand {
    private final CommandContext context;

    public ConfigCommand(CommandContext context) {
        this.context = context;
    }

    @Command(description = "List the values that the webapps read, each with its source. Secrets are masked.")
    int list(@Mixin FilterWords filter, @Mixin NodeOptions where) {
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, List<ConfigDetail>> answers = nodes.withWarnings(nodes.read(ConfigDetails::observe));
            return ConfigOutput.showDetails(
                    nodes, answers, filter.apply(ConfigDetails.table(answers)), filter.nothing("key or value"));
        }
    }

    @Command(description = "Print one value: bare where the nodes agree, else for each node.")
    int get(@Parameters(paramLabel = "KEY") String key, @Mixin NodeOptions where) {
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, List<ConfigDetail>> answers = nodes.read(node -> ConfigDetails.lookUp(node, key));
            NodeTable<ConfigDetail> found = ConfigDetails.table(answers);
            if (found.rows().isEmpty()) {
                ConfigOutput.showDetails(nodes, answers, found, answers.isEmpty() ? "" : whyMissing(nodes, key));
                return ExitStatus.FAILED;
            }
            if (where.json() || found.rows().size() > 1 || found.rows().get(0).differs()) {
                return ConfigOutput.showDetails(nodes, answers, found, "");
            }
            context.terminal().say(found.rows().get(0).first().entry().value());
            if (context.terminal().console() != null) {
                // A script that reads both streams gets the bare value.
                found.rows()
                        .get(0)
                        .present()
                        .map(ConfigDetails::origin)
                        .distinct()
                        .forEach(origin -> context.terminal().warn("From " + origin));
            }
            return nodes.status();
        }
    }

    private static String whyMissing(SelectedNodes nodes, String key) {
        Map<String, Observed<List<ConfigDetail>>> observed = nodes.readWithoutCatchUp(ConfigDetails::observe);
        List<String> keys = nodes.withWarnings(observed).values().stream()
                .flatMap(List::stream)
                .map(detail -> detail.entry().key())
                .toList();
        return key
                + (Observed.warnings(observed).isEmpty()
                        ? " is not set."
                        : " is not set in any source that could be read.")
                + Spelling.didYouMean(key, keys);
    }

    @AllowsDashedValues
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
            throw new UsageException(
                    "Give the value either as an argument or with --stdin. For an empty value write \"\"; one that looks like an option needs --stdin.");
        }
        String text = value == null || value.equals("-") ? context.terminal().readSecret("Value of " + key) : value;
        return change(UsageException.checking(() -> Edit.config(key, text)), where, options);
    }

    @Command(description = "Remove a value.")
    int unset(@Parameters(paramLabel = "KEY") String key, @Mixin NodeOptions where, @Mixin ChangeOptions options) {
        return change(UsageException.checking(() -> Edit.config(key, null)), where, options);
    }

    @Command(description = "Show only what differs between the nodes, or between them and a file.")
    int diff(@Mixin ConfigDiff diff) {
        return diff.run(context);
    }

    private int change(Edit edit, NodeOptions where, ChangeOptions options) {
        try (SelectedNodes nodes = where.open(context)) {
            return nodes.change(List.of(edit), options);
        }
    }
}
