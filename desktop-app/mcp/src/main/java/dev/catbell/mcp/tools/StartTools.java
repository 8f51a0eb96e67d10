package dev.catbell.mcp.tools;

import static dev.catbell.mcp.call.McpTool.Effect.READS;

import dev.catbell.api.node.WebappFailure;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.internal.code.Reloads;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.readings.NodesReading;
import dev.catbell.client.internal.readings.StartupReading;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.startup.ReadyWait;
import dev.catbell.client.startup.StartFailures;
import dev.catbell.common.CatbellException;
import dev.catbell.mcp.call.CalledNodes;
import dev.catbell.mcp.call.GrantedNodes;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import dev.catbell.mcp.call.ToolInput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The tools that wait for the nodes' starts, and reload a webapp. */
public record StartTools(GrantedNodes granted) {

    /** Many clients give a call up after a minute. */
    static final ToolInput<Integer> SECONDS = ToolInput.number(
                    "seconds", "How long to wait in this call. Call again to go on waiting.", 1, 1800)
            .or(45);

    private static final ToolInput<List<String>> OLD_STARTS = ToolInput.words(
                    "oldStartIds",
                    "The startId of each node that is about to restart, from the 'nodes' tool. Those starts do not count.")
            .or(List.of());

    private static final ToolInput<String> WEBAPP = ToolInput.text("webapp", "The context path, such as /shop.");

    public List<McpTool> tools() {
        return List.of(
                new McpTool(
                        "wait",
                        READS,
                        "Waits until the nodes are ready, or one has failed to start. It may be called before the server is started."
                                + " After a failure it gives each failed webapp's root cause and stack trace.",
                        granted.withTarget(SECONDS, OLD_STARTS),
                        this::await),
                new McpTool(
                        "reload",
                        McpTool.Effect.RUNS_SCRIPTS,
                        "Reloads a webapp on local nodes, one at a time, so that it runs the classes that are on disk now."
                                + " It stops at the first failure, and gives its root cause and stack trace.",
                        granted.withTarget(WEBAPP, SECONDS),
                        this::reload));
    }

    private ToolReply reload(ToolCall call) throws InterruptedException {
        CalledNodes nodes = granted.chosenBy(call);
        Fleet fleet = nodes.session().fleet();
        if (!fleet.environment().discovered()) {
            throw new CatbellException(
                    "An assistant may reload only on local nodes. The user can run 'catbell reload'.");
        }
        String webapp = call.get(WEBAPP);
        // A local node may be a member of a relay, whose other members are elsewhere.
        List<String> local = fleet
                .read(
                        nodes.target(),
                        node -> node.address() instanceof NodeAddress.Local
                                ? List.of(node.status().qualifiedName())
                                : List.<String>of())
                .values()
                .values()
                .stream()
                .flatMap(List::stream)
                .toList();
        if (local.isEmpty()) {
            throw new CatbellException(fleet.explainNoMatch(nodes.target()));
        }
        Target target = new Target(List.of(), local, Duration.ofSeconds(call.get(SECONDS)));
        Results<Duration> results = new Reloads(fleet, nodes.author())
                .inTurn(target, webapp, node -> call.progress().accept("Reloading on " + node));
        ToolReply reply = new ToolReply()
                .list(
                        "nodes",
                        results.all().stream()
                                .map(result -> JsonObject.of("node", result.node())
                                        .and("reloaded", result.value() != null)
                                        .and(
                                                "millis",
                                                result.value() == null
                                                        ? null
                                                        : result.value().toMillis())
                                        .andUnlessEmpty("problem", result.problem()))
                                .toList());
        if (!results.complete()) {
            reply.list(
                    "failures",
                    StartupReading.failuresForAssistant(
                            fleet.read(target.capped(), StartFailures::fetch).values()));
        }
        return reply.failedIf(!results.complete());
    }

    private ToolReply await(ToolCall call) throws InterruptedException {
        CalledNodes nodes = granted.chosenBy(call);
        ReadyWait wait = nodes.session().readyWait(nodes.target().within(Duration.ofSeconds(call.get(SECONDS))));
        List<String> notes = new ArrayList<>();
        ReadyWait.Outcome outcome = wait.awaitLastOrNext(
                Set.copyOf(call.get(OLD_STARTS)), views -> call.progress().accept(progress(views)), notes::add);
        ToolReply reply = new ToolReply().fact("ready", outcome.ready()).fact("message", outcome.message());
        if (!notes.isEmpty()) {
            reply.fact("meanwhile", String.join(" ", notes));
        }
        Map<String, List<WebappFailure>> traces = wait.traces(outcome);
        if (!traces.isEmpty() || outcome.nodes().stream().anyMatch(view -> view.health() == NodeView.Health.FAILED)) {
            reply.list("failures", StartupReading.failuresForAssistant(traces));
        }
        return reply.list(
                "nodes",
                outcome.nodes().stream().map(NodesReading::forAssistant).toList());
    }

    private static String progress(List<NodeView> views) {
        return views.isEmpty()
                ? "Waiting for a node to start"
                : views.stream()
                        .map(view -> view.name() + ": " + view.summary())
                        .collect(Collectors.joining("; "));
    }
}
