package dev.catbell.cli.logging;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.JsonObject;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.logging.ThreadDumps;
import java.util.Map;
import picocli.CommandLine.Command;

/** {@code catbell threads}. */
@Command(description = "Print a thread dump of each node.")
public final class ThreadsCommand extends NodeCommand {
    public ThreadsCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        Map<String, String> dumps = nodes.readWithoutCatchUp(ThreadDumps::fetch);
        if (where.json()) {
            JsonObject.print(
                    context.terminal(),
                    dumps.entrySet().stream()
                            .map(dump -> JsonObject.of("node", dump.getKey()).and("dump", dump.getValue())));
        } else if (!dumps.isEmpty()) {
            context.terminal().say(ThreadDumps.text(dumps));
        }
        return nodes.status();
    }
}
