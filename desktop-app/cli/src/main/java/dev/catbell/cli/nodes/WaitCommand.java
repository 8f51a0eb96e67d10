package dev.catbell.cli.nodes;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.readings.NodesReading;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.startup.ReadyWait;
import dev.catbell.client.startup.StartFailures;
import dev.catbell.client.startup.StartupReport;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catbell wait}. */
@Command(
        description = {
            "Wait until the nodes are ready, for up to 30 minutes. Fails as soon as one has failed.",
            "It may be started before the server. Name the nodes with --node to wait for all of them to appear.",
            "It gives the cause of a start that has just failed, and waits for Tomcat to deploy a WAR that has changed."
        })
public final class WaitCommand extends NodeCommand {
    private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(5);

    @Option(names = "--traces", description = "After a failed start, print the stack trace of each failed webapp.")
    boolean traces;

    @Option(names = "--next", description = "Wait for the next start or reload, and ignore the present one.")
    boolean next;

    private final Set<String> unreachable = new HashSet<>();
    private Instant nextSearch = Instant.EPOCH;
    private String reported = "";
    private Instant nextReport = Instant.EPOCH;

    public WaitCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected Duration defaultTimeout() {
        return Duration.ofMinutes(30);
    }

    @Override
    protected int runOn(SelectedNodes nodes) throws InterruptedException {
        ReadyWait wait = nodes.session().readyWait(nodes.target());
        Consumer<List<NodeView>> progress = views -> {
            reportProgress(nodes, views);
            if (views.isEmpty()) {
                reportUnreachable(wait);
            }
        };
        if (next) {
            context.terminal()
                    .warn("Waiting for the next start or reload of "
                            + nodes.target().describe() + "...");
        }
        ReadyWait.Outcome outcome = next
                ? wait.awaitNext(context.begun(), progress, context.terminal()::warn)
                : wait.awaitLastOrNext(Set.of(), progress, context.terminal()::warn);
        if (outcome.ready()) {
            nodes.catchUp();
        }
        if (where.json()) {
            JsonObject.print(context.terminal(), outcome.nodes().stream().map(NodesReading::asJson));
        }
        if (!outcome.ready()) {
            context.terminal().warn(outcome.message());
            String failures = StartFailures.text(wait.traces(outcome));
            if (!failures.isEmpty()) {
                context.terminal().warn(traces ? failures : "'catbell wait --traces' prints the stack trace.");
            }
        } else if (!where.json()) {
            context.terminal().say(outcome.message());
        }
        return ExitStatus.of(outcome.ready());
    }

    private void reportUnreachable(ReadyWait wait) {
        if (Instant.now().isAfter(nextSearch)) {
            wait.unreachableServers().stream().filter(unreachable::add).forEach(context.terminal()::warn);
            nextSearch = Instant.now().plus(BETWEEN_REPORTS);
        }
    }

    private void reportProgress(SelectedNodes nodes, List<NodeView> views) {
        if (Instant.now().isBefore(nextReport)) {
            return;
        }
        Map<String, List<String>> activities =
                views.stream().anyMatch(view -> view.health() == NodeView.Health.STARTING)
                        ? nodes.session()
                                .fleet()
                                .read(nodes.target().capped(), StartupReport::currentActivities)
                                .values()
                        : Map.of();
        String progress = views.isEmpty()
                ? "Waiting for a node to start..."
                : views.stream()
                        .filter(view -> view.health() == NodeView.Health.STARTING)
                        .map(view -> view.name() + ": " + view.summary()
                                + activities.getOrDefault(view.name(), List.of()).stream()
                                        .map(line -> "\n  " + line)
                                        .collect(Collectors.joining()))
                        .collect(Collectors.joining("\n"));
        if (!progress.isEmpty() && !progress.equals(reported)) {
            context.terminal().warn(progress);
            reported = progress;
            nextReport = Instant.now().plus(BETWEEN_REPORTS);
        }
    }
}
