package dev.catbell.cli.logging;

import dev.catbell.cli.shell.Context;
import dev.catbell.cli.shell.Json;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.Nodes;
import dev.catbell.client.logging.ThreadDumps;
import java.util.Map;
import picocli.CommandLine.Command;

/** {@code catbell threads}. */
@Command(description = "Print a thread dump of each node.")
public final class ThreadsCommand extends NodeCommand {
    public ThreadsCommand(Context context) {
        super(context);
    }

    @Override
    protected int runOn(Nodes nodes) {
        Map<String, String> dumps = nodes.readAtOnce(ThreadDumps::fetch);
        if (where.json()) {
            Json.print(
                    context.terminal(),
                    dumps.entrySet().stream()
                            .map(dump -> Json.of("node", dump.getKey()).and("dump", dump.getValue())));
        } else if (!dumps.isEmpty()) {
            context.terminal().say(ThreadDumps.text(dumps));
        }
        return nodes.status();
    }
}
