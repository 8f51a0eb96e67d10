package dev.catbell.mcp.tools;

import static dev.catbell.mcp.call.McpTool.Effect.READS;
import static dev.catbell.mcp.call.ToolInput.FILTER;
import static dev.catbell.mcp.call.ToolInput.LIMIT;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.client.config.ConfigDetails;
import dev.catbell.client.endpoints.EndpointSurvey;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.logging.Loggers;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.mcp.call.CalledNodes;
import dev.catbell.mcp.call.GrantedNodes;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import dev.catbell.mcp.call.ToolInput;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The tools that list what can be changed: loggers, config values and endpoints. */
public record ListingTools(GrantedNodes granted) {
    private static final ToolInput<Boolean> DIFFERING =
            ToolInput.flag("onlyDiffering", "Only what differs between the nodes.");
    private static final ToolInput<String> KEY = ToolInput.text(
                    "key", "Look up exactly this key. That also finds a value which no source lists.")
            .or("");

    public List<McpTool> tools() {
        return List.of(
                new McpTool(
                        "loggers",
                        READS,
                        "Lists the loggers with their effective and configured levels. A logger appears once its class has been used.",
                        granted.withTarget(FILTER, DIFFERING, LIMIT),
                        this::loggers),
                new McpTool(
                        "config",
                        READS,
                        "Lists the config values that the running webapps read, each with its source. Secrets are masked.",
                        granted.withTarget(KEY, FILTER, DIFFERING, LIMIT),
                        this::config),
                new McpTool(
                        "endpoints",
                        READS,
                        "Lists the HTTP operations of the webapps, with their calls, errors and times, and whether they are disabled.",
                        granted.withTarget(FILTER, DIFFERING, LIMIT),
                        this::endpoints));
    }

    private ToolReply loggers(ToolCall call) {
        ToolReply reply = new ToolReply();
        NodeTable<LoggerLevel> table =
                narrowed(Loggers.table(granted.chosenBy(call).observe(reply, Loggers::observe)), call);
        return reply.list(
                "loggers",
                variants(
                        table,
                        logger -> JsonObject.of("name", logger.name())
                                .and("scope", logger.scope())
                                .and("backend", logger.backend())
                                .and("effective", logger.effective())
                                .and("configured", logger.configured())),
                call.get(LIMIT));
    }

    private ToolReply config(ToolCall call) {
        ToolReply reply = new ToolReply();
        CalledNodes nodes = granted.chosenBy(call);
        String key = call.get(KEY);
        Map<String, List<ConfigDetail>> answers = nodes.observe(reply, node -> {
            Observed<List<ConfigDetail>> all = ConfigDetails.observe(node);
            return key.isEmpty() ? all : new Observed<>(ConfigDetails.lookUp(node, key), all.caveats());
        });
        return reply.list(
                "values",
                variants(
                        narrowed(ConfigDetails.table(answers), call),
                        detail -> JsonObject.of("key", detail.entry().key())
                                .and(
                                        "value",
                                        Secrets.mask(
                                                detail.entry().key(),
                                                detail.entry().value()))
                                .andUnlessEmpty("webapp", detail.entry().scope())
                                .and("source", ConfigDetails.origin(detail))),
                call.get(LIMIT));
    }

    private ToolReply endpoints(ToolCall call) {
        ToolReply reply = new ToolReply();
        EndpointSurvey survey = new EndpointSurvey(granted.chosenBy(call).read(reply, EndpointSurvey::fetch), false);
        NodeTable<Endpoint> table = narrowed(survey.endpoints().table(), call);
        Optional<Instant> countedSince = survey.endpoints().countedSince();
        if (countedSince.isEmpty()) {
            reply.warn(List.of("A node does not count calls, so none are given."));
        }
        return reply.warn(survey.warnings())
                .fact("countedSince", countedSince.orElse(null))
                .list(
                        "endpoints",
                        table.rows().stream()
                                .map(row -> describe(table, row, countedSince.isPresent()))
                                .toList(),
                        call.get(LIMIT));
    }

    private static JsonObject describe(NodeTable<Endpoint> table, NodeTable.Row<Endpoint> row, boolean counted) {
        Endpoint endpoint = row.first();
        Map<String, Endpoint> byNode = table.byColumn(row);
        JsonObject described = JsonObject.of("route", endpoint.method() + " " + endpoint.path())
                .and("id", endpoint.id())
                .andUnlessEmpty("summary", endpoint.summary())
                .and("tags", endpoint.tags())
                .and("onlyOn", byNode.size() < table.columns().size() ? byNode.keySet() : null)
                .and(
                        "disabledOn",
                        byNode.entrySet().stream()
                                .filter(node -> node.getValue().disabled())
                                .map(Map.Entry::getKey)
                                .toList());
        if (!counted) {
            return described;
        }
        Usage usage = Endpoints.usage(row);
        described.and("calls", usage.calls());
        return usage.calls() == 0
                ? described
                : described
                        .and("errors", usage.errors())
                        .and("p50Micros", usage.p50Micros())
                        .and("p95Micros", usage.p95Micros())
                        .andTime("lastCall", usage.lastCall());
    }

    private static <V> NodeTable<V> narrowed(NodeTable<V> table, ToolCall call) {
        return table.filter(call.get(FILTER)).where(row -> row.differs() || !call.get(DIFFERING));
    }

    /** One entry for each distinct answer. It names its nodes only where not all of them gave it. */
    private static <V> List<JsonObject> variants(NodeTable<V> table, Function<V, JsonObject> describe) {
        return table.rows().stream()
                .flatMap(row -> table.variants(row).entrySet().stream())
                .map(variant -> describe.apply(variant.getKey())
                        .and(
                                "onlyOn",
                                variant.getValue().size() < table.columns().size() ? variant.getValue() : null))
                .toList();
    }
}
