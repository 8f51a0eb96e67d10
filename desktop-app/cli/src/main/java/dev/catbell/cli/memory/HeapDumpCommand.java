package dev.catbell.cli.memory;

import static java.util.Objects.requireNonNull;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.WriteOptions;
import dev.catbell.client.internal.memory.HeapDownload;
import dev.catbell.client.internal.memory.MemoryText;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.text.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catbell memory dump}. */
@Command(
        description = {
            "Save one node's heap dump, for Eclipse MAT or VisualVM.",
            "It pauses the server, and holds its secrets. It works on this machine, in containers and over SSH."
        })
public final class HeapDumpCommand extends NodeCommand {
    private static final Duration PATIENCE = Duration.ofHours(1);

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE.hprof",
            required = true,
            description = "The file to write.")
    @Nullable
    Path file;

    @Mixin
    WriteOptions options = new WriteOptions();

    public HeapDumpCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected Duration defaultTimeout() {
        return PATIENCE;
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        Path output = requireNonNull(file);
        Fleet fleet = nodes.session().fleet();
        Results<Long> checked = fleet.read(nodes.target().capped(), node -> HeapDownload.check(node, output));
        List<String> meant = checked.all().stream()
                .filter(result -> result.kind() != NodeResult.Kind.SKIPPED)
                .map(NodeResult::node)
                .toList();
        if (meant.size() > 1) {
            throw new UsageException("A dump is of one node. Choose it with --node: " + String.join(", ", meant) + ".");
        }
        Long expected = nodes.answersIn(checked).values().stream().findFirst().orElse(null);
        if (expected == null) {
            return ExitStatus.FAILED;
        }
        String name = meant.get(0);
        context.terminal()
                .warn("A dump of " + name + " has up to " + MemoryText.size(expected)
                        + ". The server stands still while it is written."
                        + " It holds passwords and customers' data, unmasked: keep it as safe as the server.");
        if (options.dryRun()) {
            return ExitStatus.DONE;
        }
        nodes.confirm(options, "Pause " + name + " for a heap dump");
        return nodes.report(
                nodes.last(() -> fleet.write(
                        Target.nodes(name).within(nodes.timeLeft()),
                        node -> HeapDownload.take(
                                node, output, context.catbell().author()))),
                dump -> "Wrote " + output + ", " + MemoryText.size(dump.bytes()) + ". The pause was at most "
                        + Durations.formatMillis(dump.pauseMillis()) + ", and the node keeps no copy.",
                (json, dump) -> json.and("file", output.toString())
                        .and("bytes", dump.bytes())
                        .and("pauseMillis", dump.pauseMillis()));
    }
}
