package dev.catbell.mcp.tools;

import static dev.catbell.mcp.call.McpTool.Effect.READS;

import dev.catbell.client.health.HealthText;
import dev.catbell.client.health.NodeHealth;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.requests.NodeRequests;
import dev.catbell.client.requests.RequestOnNode;
import dev.catbell.client.threads.ThreadSummaries;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.mcp.call.CalledNodes;
import dev.catbell.mcp.call.GrantedNodes;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tools for a node that is slow or hangs. */
public record HealthTools(GrantedNodes granted) {
    private static final int MOST_REQUESTS = 10;

    public List<McpTool> tools() {
        return List.of(
                new McpTool(
                        "health",
                        READS,
                        "Tells what is wrong on each node now, with evidence: exhausted thread or connection pools, heap,"
                                + " garbage collection and load. It also lists the longest requests, in flight and recent.",
                        granted.withTarget(),
                        this::health),
                new McpTool(
                        "threads",
                        READS,
                        "Summarises each node's threads: deadlocks, who blocks whom, the busiest, and equal stacks folded together.",
                        granted.withTarget(),
                        this::threads));
    }

    private ToolReply health(ToolCall call) {
        ToolReply reply = new ToolReply();
        CalledNodes nodes = granted.chosenBy(call);
        reply.list(
                "nodes",
                texts(
                        nodes.observe(reply, NodeHealth::observe),
                        "health",
                        health -> HealthText.text(health.reading())));
        Map<String, NodeRequests> requests = nodes.observe(reply, NodeRequests::observe);
        return reply.list(
                        "requestsInFlight",
                        describe(NodeRequests.merge(requests, NodeRequests::inFlight)),
                        MOST_REQUESTS)
                .list("slowestRequests", describe(NodeRequests.merge(requests, NodeRequests::slowest)), MOST_REQUESTS);
    }

    private ToolReply threads(ToolCall call) {
        ToolReply reply = new ToolReply();
        return reply.list(
                "nodes",
                texts(
                        granted.chosenBy(call).observe(reply, ThreadSummaries::observe),
                        "threads",
                        ThreadSummaryText::text));
    }

    private static <T> List<JsonObject> texts(Map<String, T> byNode, String key, Function<T, String> text) {
        return byNode.entrySet().stream()
                .map(node -> JsonObject.of("node", node.getKey()).and(key, text.apply(node.getValue())))
                .toList();
    }

    private static List<String> describe(List<RequestOnNode> requests) {
        return requests.stream()
                .map(request -> request.node() + ": " + request.describe())
                .toList();
    }
}
