package dev.catbell.cli.logging;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.internal.readings.WarningsReading;
import dev.catbell.client.logging.LogTail;
import dev.catbell.client.logging.TailFilter;
import dev.catbell.client.logging.TailLine;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.logging.LogLevel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell log tail}. */
@Command(description = "Follow the nodes' logs, merged, until Ctrl-C. With --json, each line is one object.")
final class LogTailCommand extends NodeCommand {
    static final Duration BETWEEN_POLLS = Duration.ofMillis(400);

    @Parameters(paramLabel = "TEXT", arity = "0..*", description = "Only lines that have all these words.")
    List<String> words = new ArrayList<>();

    @Option(names = "--level", paramLabel = "LEVEL", description = "Only lines at or above this level.")
    LogLevel level = LogLevel.ALL;

    @Option(names = "--logger", paramLabel = "TEXT", description = "Only loggers whose name has this text.")
    String logger = "";

    @Option(names = "--traces", description = "Show whole stack traces, not only their first line.")
    boolean traces;

    @Option(
            names = "--since",
            paramLabel = "DURATION",
            description = "Begin with the warnings and errors of the last while, such as 10m.")
    @Nullable
    Duration since;

    @Option(
            names = "--change",
            paramLabel = "ID",
            description =
                    "The requests that this --only change has matched, each with its lines and its SQL, from its beginning until it ends. With --json, each request is one object.")
    @Nullable
    String change;

    @Option(names = "--for", paramLabel = "DURATION", description = "Stop after this long.")
    @Nullable
    Duration duration;

    LogTailCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) throws InterruptedException {
        Terminal terminal = context.terminal();
        TailFilter filter = new TailFilter(level, logger, String.join(" ", words));
        if (change != null) {
            if (since != null) {
                throw new UsageException("--change gives all that is kept, so leave --since out.");
            }
            boolean filtered = level != LogLevel.ALL || !logger.isEmpty() || !words.isEmpty();
            return new ChangeTailPrinter(
                            terminal, filtered ? Optional.of(filter) : Optional.empty(), traces, where.json())
                    .follow(nodes, change.strip(), duration);
        }
        LogTail tail = new LogTail(nodes.session().fleet(), nodes.target(), requireNonNullElse(since, Duration.ZERO));
        nodes.catchUp();
        LogTail.Batch first = tail.poll();
        Set<String> silent = show(first, filter, Set.of());
        if (!first.nodes().matched()) {
            terminal.warn(nodes.session().fleet().explainNoMatch(nodes.target()));
        }
        if (first.nodes().values().isEmpty()) {
            return ExitStatus.FAILED;
        }
        tail.warnings().forEach(terminal::warn);
        terminal.warn("Following " + String.join(", ", first.nodes().values().keySet()) + ".");
        // From here on, each poll has the timeout to itself.
        nodes.session().fleet().dropDeadline();
        Deadline end = duration == null ? null : new Deadline(duration);
        // checkError flushes, and tells when the reader of a pipe has gone.
        while (!terminal.out().checkError() && (end == null || !end.left().isZero())) {
            Thread.sleep(BETWEEN_POLLS.toMillis());
            silent = show(tail.poll(), filter, silent);
        }
        return ExitStatus.of(silent.isEmpty());
    }

    /** Gives the nodes that are silent now, so that each is named once when it falls silent, and once when it is back. */
    private Set<String> show(LogTail.Batch batch, TailFilter filter, Set<String> silentBefore) {
        Terminal terminal = context.terminal();
        batch.nodes().values().keySet().stream()
                .filter(silentBefore::contains)
                .forEach(node -> terminal.warn(node + " answers again."));
        if (batch.dropped() > 0) {
            terminal.warn("[" + ChangeText.count(batch.dropped(), "line")
                    + " dropped: the nodes log faster than they can be read]");
        }
        batch.lines().stream()
                .filter(filter)
                .forEach(line ->
                        terminal.say(where.json() ? WarningsReading.asJson(line).toString() : asText(line, traces)));
        batch.nodes().troubles().stream()
                .filter(result -> !silentBefore.contains(result.node()))
                .forEach(result -> terminal.warn(result.node() + ": " + result.problem()));
        return batch.nodes().troubles().stream().map(NodeResult::node).collect(Collectors.toSet());
    }

    /** Further lines are indented, so that a message cannot pass for a log line of its own. */
    private static String asText(TailLine line, boolean traces) {
        List<String> trace = line.line().trace().lines().toList();
        String folded = traces || trace.isEmpty()
                ? ""
                : "\n" + trace.get(0) + " (+" + ChangeText.count(trace.size() - 1, "line") + ")";
        return (line.format(traces) + folded).replace("\n", "\n    ");
    }
}
