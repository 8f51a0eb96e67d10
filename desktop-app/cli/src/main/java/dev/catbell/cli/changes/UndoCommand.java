package dev.catbell.cli.changes;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.WriteOptions;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.internal.reading.UsageException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell undo}. */
@Command(description = "End changes. A change always ends on every node that has it.")
public final class UndoCommand extends NodeCommand {
    @Parameters(
            paramLabel = "ID",
            arity = "0..*",
            description = "From 'catbell changes'. The part before a dot names all changes that were made together.")
    List<String> ids = new ArrayList<>();

    @Option(names = "--all", description = "Every change that is active on the chosen nodes.")
    boolean all;

    @Mixin
    WriteOptions options = new WriteOptions();

    public UndoCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        if (all != ids.isEmpty()) {
            throw new UsageException("Give either the ids of changes, or --all. See 'catbell changes'.");
        }
        if (options.dryRun()) {
            return DryRunListing.list(nodes, ids, "undo", context.terminal());
        }
        nodes.confirm(options, "Undo " + (all ? "every change" : String.join(", ", ids)));
        Changes changes = nodes.session().changes();
        return nodes.report(
                all
                        ? changes.undoAll(nodes.target())
                        : changes.undo(ids, nodes.target().timeout()));
    }
}
