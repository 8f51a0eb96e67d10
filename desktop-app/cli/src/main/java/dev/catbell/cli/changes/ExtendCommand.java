package dev.catbell.cli.changes;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.WriteOptions;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell extend}. */
@Command(description = "Give a timed change a new end.")
public final class ExtendCommand extends NodeCommand {
    @Parameters(paramLabel = "ID", description = "From 'catbell changes'.")
    String id = "";

    @Option(names = "--for", required = true, paramLabel = "DURATION", description = "How long it lasts from now.")
    Duration timeLeft = Duration.ZERO;

    @Mixin
    WriteOptions options = new WriteOptions();

    public ExtendCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        if (options.dryRun()) {
            return DryRunListing.list(nodes, List.of(id), "extend", context.terminal());
        }
        nodes.confirm(options, "Extend " + id);
        return nodes.report(
                nodes.session().changes().extend(id, timeLeft, nodes.target().timeout()));
    }
}
