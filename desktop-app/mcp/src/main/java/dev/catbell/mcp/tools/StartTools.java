package dev.catbell.mcp.tools;

import static dev.catbell.mcp.call.McpTool.Effect.READS;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.WebappFailure;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.startup.ProfileText;
import dev.catbell.client.startup.ReadyWait;
import dev.catbell.client.startup.StartFailures;
import dev.catbell.client.startup.StartupReport;
import dev.catbell.common.CatbellException;
import dev.catbell.mcp.call.CalledNodes;
import dev.catbell.mcp.call.GrantedNodes;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import dev.catbell.mcp.call.ToolInput;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The tools for the nodes' state, and for their starts. */
public record StartTools(GrantedNodes granted) {
    private static final int MOST_CAUSES = 10;

    /** Many clients give a call up after a minute. */
    static final ToolInput<Integer> SECONDS = ToolInput.number(
                    "seconds", "How long to wait in this call. Call again to go on waiting.", 1, 1800)
            .or(45);

    private static final ToolInput<List<String>> OLD_STARTS = ToolInput.words(
                    "oldStartIds",
                    "The startId of each node that is about to restart, from the 'nodes' tool. Those starts do not count.")
            .or(List.of());

    public List<McpTool> tools() {
        return List.of(
                new McpTool(
                        "nodes",
                        READS,
                        "Lists the servers (nodes) with their state, groups, webapps, URLs, heap and problems. Start here.",
                        granted.withTarget(),
                        this::nodes),
                new McpTool(
                        "wait",
                        READS,
                        "Waits until the nodes are ready, or one has failed to start. It may be called before the server is started."
                                + " After a failure it gives each failed webapp's root cause and stack trace.",
                        granted.withTarget(SECONDS, OLD_STARTS),
                        this::await),
                new McpTool(
                        "startup",
                        READS,
                        "Explains each node's last start or redeploy: why webapps failed, with root cause and stack trace;"
                                + " where the time went; and advice on shortening it. While a node is starting, it tells what that is doing.",
                        granted.withTarget(),
                        this::startup));
    }

    private ToolReply nodes(ToolCall call) {
        ToolReply reply = new ToolReply();
        Map<String, NodeView> views = granted.chosenBy(call).read(reply, Node::view);
        return reply.list(
                "nodes", views.values().stream().map(StartTools::describe).toList());
    }

    private ToolReply await(ToolCall call) throws InterruptedException {
        CalledNodes nodes = granted.chosenBy(call);
        ReadyWait.Outcome outcome = nodes.session()
                .readyWait(nodes.target().within(Duration.ofSeconds(call.get(SECONDS))))
                .await(
                        Set.copyOf(call.get(OLD_STARTS)),
                        views -> call.progress().accept(progress(views)));
        ToolReply reply = new ToolReply().fact("ready", outcome.ready()).fact("message", outcome.message());
        if (outcome.nodes().stream().anyMatch(view -> view.health() == NodeView.Health.FAILED)) {
            // A failed server may end at any moment, and the message must get through even then.
            reply.list(
                    "failures",
                    failures(nodes.session()
                            .fleet()
                            .read(nodes.target(), StartFailures::fetch)
                            .values()));
        }
        return reply.list(
                "nodes", outcome.nodes().stream().map(StartTools::describe).toList());
    }

    private ToolReply startup(ToolCall call) {
        CalledNodes nodes = granted.chosenBy(call);
        ToolReply reply = new ToolReply();
        reply.list("failures", failures(nodes.read(reply, StartFailures::fetch)));
        Map<String, JsonObject> starts = nodes.read(reply, StartTools::lastStart);
        return reply.list("starts", List.copyOf(starts.values()));
    }

    private static String progress(List<NodeView> views) {
        return views.isEmpty()
                ? "Waiting for a node to start"
                : views.stream()
                        .map(view -> view.name() + ": " + view.summary())
                        .collect(Collectors.joining("; "));
    }

    private static List<JsonObject> failures(Map<String, List<WebappFailure>> byNode) {
        return byNode.entrySet().stream()
                .flatMap(node -> node.getValue().stream()
                        .map(failure -> JsonObject.of("node", node.getKey())
                                .and("webapp", failure.webapp())
                                .and("rootCause", failure.rootCause())
                                .and("trace", failure.trace())))
                .toList();
    }

    private static JsonObject describe(NodeView view) {
        JsonObject node = JsonObject.of("name", view.name())
                .and("state", view.health())
                .and("summary", view.summary())
                .and("groups", view.groups());
        NodeStatus status = view.status();
        if (status == null) {
            return node;
        }
        return node.and("startId", status.startId())
                .and("uptimeMillis", status.uptimeMillis())
                .and("heapUsed", status.heapUsed())
                .and("heapMax", status.heapMax())
                .and("activeChanges", status.activeChanges())
                .and("readOnly", status.readOnly())
                .and("urls", status.urls())
                .and(
                        "webapps",
                        status.webapps().stream()
                                .map(webapp ->
                                        JsonObject.of("path", webapp.path()).and("state", webapp.state()))
                                .toList());
    }

    private static JsonObject lastStart(Node node) {
        JsonObject start =
                JsonObject.of("node", node.name()).and("problems", node.status().problems());
        StartupReport report;
        try {
            report = StartupReport.fetch(node);
        } catch (CatbellException noProfile) {
            return start.and("noProfile", noProfile.getMessage());
        }
        if (report.profiles().isEmpty() || !report.activities().isEmpty()) {
            return start.and("noProfile", report.whyEmpty());
        }
        StartProfile profile = report.profiles().get(0);
        return start.and("subject", ProfileText.subject(profile))
                .andTime("ended", profile.time())
                .and("summary", ProfileText.summary(profile))
                .and(
                        "timeline",
                        profile.timeline().stream()
                                .map(phase ->
                                        JsonObject.of("phase", phase.name()).and("millis", phase.millis()))
                                .toList())
                .and("slowestOwnMethods", causes(profile, true))
                .and("slowestOtherMethods", causes(profile, false))
                .and(
                        "advice",
                        profile.advice().stream()
                                .map(advice -> JsonObject.of("title", advice.title())
                                        .and("evidence", advice.evidence())
                                        .and("fix", advice.fix())
                                        .and("paste", advice.paste())
                                        .and("savingMillis", advice.savingMillis()))
                                .toList());
    }

    private static List<JsonObject> causes(StartProfile profile, boolean own) {
        return ProfileText.causes(profile, own).stream()
                .limit(MOST_CAUSES)
                .map(cause -> JsonObject.of("method", cause.method())
                        .andUnlessEmpty("webapp", cause.webapp())
                        .and("millis", cause.millis())
                        .and("mostly", ProfileText.manner(cause)))
                .toList();
    }
}
