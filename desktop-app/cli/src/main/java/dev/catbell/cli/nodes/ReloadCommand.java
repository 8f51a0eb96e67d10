package dev.catbell.cli.nodes;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.WriteOptions;
import dev.catbell.client.internal.code.Reloads;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.nodes.Results;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catbell reload}. */
@Command(
        description = {
            "Reload a webapp, and wait for the verdict.",
            "It takes one node at a time, and stops at the first on which the webapp fails."
        })
public final class ReloadCommand extends NodeCommand {
    @Parameters(paramLabel = "WEBAPP", description = "Its context path, such as /shop.")
    String webapp = "";

    @Mixin
    WriteOptions options = new WriteOptions();

    public ReloadCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected Duration defaultTimeout() {
        return Reloads.DEFAULT_TIMEOUT;
    }

    @Override
    protected int runOn(SelectedNodes nodes) throws InterruptedException {
        if (webapp.isBlank()) {
            throw new UsageException("Name the webapp by its context path, such as /shop. The root is /.");
        }
        String path = Reloads.pathOf(webapp);
        Reloads reloads = new Reloads(nodes.session().fleet(), context.catbell().author());
        if (options.dryRun()) {
            return nodes.report(
                    reloads.choose(nodes.target(), webapp),
                    status -> "would be asked to reload " + path,
                    (json, status) -> json.and("webapp", path));
        }
        nodes.confirm(options, "Reload " + path + " on " + nodes.target().describe());
        Results<Duration> results = reloads.inTurn(
                nodes.target().within(nodes.timeLeft()),
                webapp,
                node -> context.terminal().warn("Reloading " + path + " on " + node + "..."));
        int status = nodes.report(
                results,
                took -> "reloaded " + path + " in " + Durations.format(took),
                (json, took) -> json.and("webapp", path).and("millis", took.toMillis()));
        if (results.troubles().stream().anyMatch(node -> node.problem().startsWith("Webapp "))) {
            context.terminal().warn("'catbell wait --traces' prints the stack trace.");
        }
        return status;
    }
}
