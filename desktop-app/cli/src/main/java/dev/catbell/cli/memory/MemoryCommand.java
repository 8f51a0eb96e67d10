package dev.catbell.cli.memory;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.cli.shell.WriteOptions;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.memory.HistogramSeries;
import dev.catbell.client.internal.memory.MemoryText;
import dev.catbell.client.internal.memory.NodeMemory;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catbell memory}. */
@Command(
        description = {
            "Show where the memory is, what grows in the heap, and leaks after a redeploy.",
            "It takes three class histograms of each node, one node at a time. Each pauses the server."
        })
public final class MemoryCommand extends NodeCommand {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    @Option(
            names = "--duration",
            paramLabel = "DURATION",
            description = "How long from the first histogram to the last. The default is 1m.")
    Duration duration = HistogramSeries.USUAL_DURATION;

    @Option(names = "--overview", description = "Take no histogram, and pause nothing.")
    boolean overview;

    @Mixin
    WriteOptions options = new WriteOptions();

    public MemoryCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected Duration defaultTimeout() {
        return overview ? Target.DEFAULT_TIMEOUT : PATIENCE;
    }

    @Override
    protected int runOn(SelectedNodes nodes) throws InterruptedException {
        Terminal terminal = context.terminal();
        Fleet fleet = nodes.session().fleet();
        boolean readOnly = fleet.environment().access() == Environment.Access.READ_ONLY;
        boolean wanted = !overview && !options.dryRun();
        Results<Observed<NodeMemory>> results;
        if (wanted && !readOnly) {
            nodes.confirm(options, "Pause " + nodes.target().describe() + " three times, one node at a time");
            results = HistogramSeries.take(
                    fleet, nodes.target(), duration, context.catbell().author(), terminal::warn);
        } else {
            results = fleet.read(nodes.target().capped(), NodeMemory::observe);
        }
        Map<String, NodeMemory> byNode = nodes.withWarnings(nodes.answersIn(results));
        if (where.json()) {
            JsonObject.print(terminal, MemoryText.rows(byNode));
        } else if (!byNode.isEmpty()) {
            MemoryText.show(byNode, terminal);
        }
        if (wanted && readOnly) {
            terminal.warn("No histograms: they pause the server, and this environment is read-only.");
        } else if (options.dryRun()) {
            terminal.warn("Without --dry-run, each of these nodes would be paused three times in "
                    + Durations.format(duration) + ".");
        }
        return Math.max(
                nodes.status(),
                ExitStatus.of(!wanted
                        || byNode.values().stream()
                                .noneMatch(memory -> memory.histograms().isEmpty())));
    }
}
