package dev.catbell.mcp.tools;

import static dev.catbell.mcp.call.McpTool.Effect.CHANGES;

import dev.catbell.api.changes.Change;
import dev.catbell.client.changes.ChangeIds;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.readings.ChangesReading;
import dev.catbell.client.internal.readings.EndpointsReading;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.mcp.call.CalledNodes;
import dev.catbell.mcp.call.GrantedNodes;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import dev.catbell.mcp.call.ToolInput;
import java.time.Duration;
import java.util.List;

/** The tools that make timed changes, and undo the assistant's own. */
public record ChangeTools(GrantedNodes granted, FollowedLogs logs) {

    private static final ToolInput<Integer> MINUTES = ToolInput.number(
                    "minutes", "The change ends by itself after this long.", 1, 60)
            .or(15);
    private static final ToolInput<String> LOGGER = ToolInput.text("logger", "A logger, a package, or 'root'.");
    private static final ToolInput<String> LEVEL =
            ToolInput.choice("level", "The new level.", List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF"));
    private static final ToolInput<String> ONLY = ToolInput.text(
                    "only",
                    "Lower the level for matching requests alone: header:NAME=VALUE, cookie:NAME=VALUE, ip:ADDRESS or path:PREFIX.")
            .or("");
    private static final ToolInput<String> KEY = ToolInput.text("key", "The property's name.");
    private static final ToolInput<String> VALUE =
            ToolInput.text("value", "The new value. An empty one is a value.").or("");
    private static final ToolInput<Boolean> UNSET = ToolInput.flag("unset", "Remove the value instead.");
    private static final ToolInput<List<String>> OPERATIONS =
            ToolInput.words("operations", "Ids, or routes such as 'POST /shop/pay', from the 'endpoints' tool.");
    private static final ToolInput<String> STATE =
            ToolInput.choice("state", "A disabled operation answers 404.", List.of("disabled", "enabled"));
    private static final ToolInput<List<String>> IDS = ToolInput.words(
                    "ids", "The changes to end. The default is all of your own.")
            .or(List.of());

    public List<McpTool> tools() {
        return List.of(
                new McpTool(
                        "set_log_level",
                        CHANGES,
                        "Sets the level of a logger and its children on the running nodes, for a limited time, and reads it back."
                                + " From then on the 'logs' tool has the lines.",
                        granted.withTarget(LOGGER, LEVEL, ONLY, MINUTES),
                        this::setLevel),
                new McpTool(
                        "set_config",
                        CHANGES,
                        "Overrides a config value on the running nodes, for a limited time, and reads it back. No file is edited,"
                                + " and each node says whether the value is in effect, needs a restart, or that it cannot tell.",
                        granted.withTarget(KEY, VALUE, UNSET, MINUTES),
                        this::setConfig),
                new McpTool(
                        "set_endpoints",
                        CHANGES,
                        "Disables or enables HTTP operations on the running nodes, for a limited time.",
                        granted.withTarget(OPERATIONS, STATE, MINUTES),
                        this::setEndpoints),
                new McpTool(
                        "undo",
                        CHANGES,
                        "Ends changes that you made, on every node that has them. Other people's changes cannot be undone here.",
                        granted.withEnvironment(IDS),
                        this::undo));
    }

    private ToolReply setLevel(ToolCall call) {
        Edit edit = call.has(ONLY)
                ? Edit.logOnly(call.get(LOGGER), call.get(LEVEL), call.get(ONLY))
                : Edit.log(call.get(LOGGER), call.get(LEVEL));
        ToolReply reply = apply(call, List.of(edit), new ToolReply());
        if (!reply.failed()) {
            logs.follow(granted.chosenBy(call).session().fleet());
        }
        return reply;
    }

    private ToolReply setConfig(ToolCall call) {
        if (call.has(VALUE) == call.get(UNSET)) {
            throw new CatbellException("Give either 'value' or 'unset'.");
        }
        if (call.get(VALUE).contains("${")) {
            throw new CatbellException("A value cannot hold a placeholder here, because that could copy a secret"
                    + " to where the application shows it. Give the value itself.");
        }
        return apply(
                call, List.of(Edit.config(call.get(KEY), call.get(UNSET) ? null : call.get(VALUE))), new ToolReply());
    }

    private ToolReply setEndpoints(ToolCall call) {
        ToolReply reply = new ToolReply();
        Endpoints endpoints = granted.chosenBy(call)
                .take(new EndpointsReading(), Arguments.NONE, reply)
                .value()
                .survey()
                .endpoints();
        return apply(
                call,
                endpoints.edits(call.get(OPERATIONS), List.of(), call.get(STATE).equals("disabled")),
                reply);
    }

    private ToolReply apply(ToolCall call, List<Edit> edits, ToolReply reply) {
        CalledNodes nodes = granted.chosenBy(call);
        return report(
                nodes.writable().apply(nodes.target(), edits, Term.of(Duration.ofMinutes(call.get(MINUTES)))), reply);
    }

    private ToolReply undo(ToolCall call) {
        CalledNodes nodes = granted.chosenBy(call);
        Changes changes = nodes.writable();
        // Without any answer there may still be changes that wait for their nodes.
        Readout<List<ListedChange>> active = new ChangesReading().take(nodes.session(), Target.ALL, Arguments.NONE);
        List<String> own = active.value().stream()
                .map(ListedChange::change)
                .filter(change -> change.author().equals(nodes.author()))
                .map(Change::id)
                .toList();
        List<String> ids = call.get(IDS).isEmpty()
                ? own
                : call.get(IDS).stream().flatMap(id -> named(id, own).stream()).toList();
        if (ids.isEmpty()) {
            return new ToolReply()
                    .fact("summary", "No change of yours was found.")
                    .warn(Troubles.byNode(active.answers().results()));
        }
        return report(changes.undo(ids, Target.DEFAULT_TIMEOUT), new ToolReply());
    }

    private static List<String> named(String id, List<String> own) {
        List<String> found = own.stream()
                .filter(candidate ->
                        candidate.equals(id) || ChangeIds.stem(candidate).equals(id))
                .toList();
        if (found.isEmpty()) {
            throw new CatbellException("No active change of yours has the id " + id
                    + ", so nothing was undone. It has ended, or it is someone else's; see the 'changes' tool.");
        }
        return found;
    }

    private static ToolReply report(WriteReport report, ToolReply reply) {
        return reply.fact("summary", report.summary())
                .fact("ids", report.ids())
                .warn(report.notes())
                .list(
                        "nodes",
                        report.lines().stream()
                                .filter(line -> line.kind() != NodeResult.Kind.SKIPPED)
                                .map(line -> JsonObject.of("node", line.node())
                                        .and("status", line.status())
                                        .and("details", line.details()))
                                .toList())
                .failedIf(!report.succeeded());
    }
}
