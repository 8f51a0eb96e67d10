package dev.catbell.cli.config;

import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.DashedValues;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.internal.reading.UsageException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell config}. */
@Command(description = "List, compare and set config values.")
public final class ConfigCommand {
    private final CommandContext context;

    public ConfigCommand(CommandContext context) {
        this.context = context;
    }

    @Command(modelTransformer = DashedValues.class, description = "Replace a value. An empty value is a value.")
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
