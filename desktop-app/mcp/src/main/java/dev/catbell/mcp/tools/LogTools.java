package dev.catbell.mcp.tools;

import static dev.catbell.mcp.call.McpTool.Effect.READS;
import static dev.catbell.mcp.call.ToolInput.FILTER;
import static dev.catbell.mcp.call.ToolInput.LIMIT;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.logging.LogLine;
import dev.catbell.client.exceptions.MergedException;
import dev.catbell.client.exceptions.RecordedExceptions;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.logging.RecentLines;
import dev.catbell.client.logging.TailFilter;
import dev.catbell.client.logging.TailLine;
import dev.catbell.client.table.TextFilter;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.mcp.call.CalledNodes;
import dev.catbell.mcp.call.GrantedNodes;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import dev.catbell.mcp.call.ToolInput;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The tools for what the nodes have logged. */
public record LogTools(GrantedNodes granted, FollowedLogs followed) {
    private static final ToolInput<String> LEVEL = ToolInput.choice(
                    "level", "Only at or above this level.", List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR"))
            .or("TRACE");
    private static final ToolInput<Integer> MINUTES = ToolInput.number(
                    "minutes", "Only of the last so many minutes.", 1, 43_200)
            .or(60);
    private static final ToolInput<String> LOGGER =
            ToolInput.text("logger", "Only loggers whose name has this text.").or("");
    private static final ToolInput<Boolean> TRACES =
            ToolInput.flag("traces", "Give whole stack traces. They are long, so narrow the call.");

    public List<McpTool> tools() {
        return List.of(
                new McpTool(
                        "exceptions",
                        READS,
                        "Lists the recent exceptions, errors and warnings, grouped by type and place in the code, the latest first."
                                + " For one group's stack trace, pass its id as the filter.",
                        granted.withTarget(FILTER, LEVEL, MINUTES, TRACES, LIMIT),
                        this::exceptions),
                new McpTool(
                        "logs",
                        READS,
                        "Gives recent log lines, the newest first. Warnings and errors are always there. Lower levels are collected"
                                + " from the first call of this tool on, until " + FollowedLogs.FOLLOWED_FOR.toMinutes()
                                + " minutes after the last: call it, provoke the lines, and call it again.",
                        granted.withTarget(FILTER, LOGGER, LEVEL, MINUTES, TRACES, LIMIT),
                        this::logs));
    }

    private ToolReply exceptions(ToolCall call) {
        ToolReply reply = new ToolReply();
        RecordedExceptions recorded =
                RecordedExceptions.merge(granted.chosenBy(call).observe(reply, RecordedExceptions::fetch));
        if (recorded.since() == 0) {
            return reply.fact("error", "None of these nodes records exceptions.")
                    .failedIf(true);
        }
        TextFilter filter = new TextFilter(call.get(FILTER));
        LogLevel level = LogLevel.parse(call.get(LEVEL));
        long from = from(call);
        List<MergedException> matching = recorded.groups().stream()
                .filter(group -> level.admits(group.level()) && filter.matches(group.searchText()))
                .toList();
        List<JsonObject> recent = matching.stream()
                .filter(group -> group.last() >= from)
                .map(group ->
                        describe(group, call.get(TRACES) || call.get(FILTER).contains(group.id())))
                .toList();
        return reply.fact("recordedSince", Instant.ofEpochMilli(recorded.since()))
                .fact("olderGroups", matching.size() > recent.size() ? matching.size() - recent.size() : null)
                .list("groups", recent, call.get(LIMIT));
    }

    private ToolReply logs(ToolCall call) {
        ToolReply reply = new ToolReply();
        CalledNodes nodes = granted.chosenBy(call);
        Duration span = Duration.ofMinutes(call.get(MINUTES));
        LogLevel level = LogLevel.parse(call.get(LEVEL));
        Map<String, List<LogLine>> recorded = nodes.observe(reply, node -> RecentLines.fetch(node, span));
        List<TailLine> lines = new ArrayList<>(RecentLines.merge(recorded));
        if (level.admits(LogLevel.INFO)) {
            FollowedLogs.Collected live = followed.follow(nodes.session().fleet());
            Set<List<?>> known = lines.stream().map(LogTools::sameness).collect(Collectors.toSet());
            long from = from(call);
            live.lines().stream()
                    .filter(line ->
                            recorded.containsKey(line.node()) && line.line().time() >= from)
                    .filter(line -> !known.contains(sameness(line)))
                    .forEach(lines::add);
            reply.fact("belowWarnSince", live.since().truncatedTo(ChronoUnit.MILLIS));
            if (live.lost() > 0) {
                reply.warn(List.of(
                        "The nodes log a lot: " + live.lost() + " of the lines collected since then are gone."));
            }
        }
        return reply.list(
                "lines",
                lines.stream()
                        .filter(new TailFilter(level, call.get(LOGGER), call.get(FILTER)))
                        .sorted(Comparator.comparingLong(
                                        (TailLine line) -> line.line().time())
                                .thenComparingLong(line -> line.line().sequence())
                                .reversed())
                        .map(line -> describe(line, call.get(TRACES)))
                        .toList(),
                call.get(LIMIT));
    }

    private static long from(ToolCall call) {
        return Instant.now().minus(Duration.ofMinutes(call.get(MINUTES))).toEpochMilli();
    }

    /** A warning comes both recorded and live, with another number and another form of its trace. */
    private static List<?> sameness(TailLine tailLine) {
        LogLine line = tailLine.line();
        return List.of(tailLine.node(), line.time(), line.level(), line.logger(), line.thread(), line.message());
    }

    private static JsonObject describe(MergedException group, boolean withTrace) {
        ExceptionGroup latest = group.latest();
        return JsonObject.of("id", group.id())
                .and("what", group.title())
                .and("level", group.level().name())
                .andUnlessEmpty("place", latest.place())
                .andUnlessEmpty("logger", latest.logger())
                .and("count", group.describeCount())
                .andTime("first", group.first())
                .andTime("last", group.last())
                .and("novelty", group.describeNovelty())
                .and("routes", group.routes())
                .and("loggerToDebug", group.loggerToDebug().orElse(null))
                .andUnlessEmpty("logged", withTrace ? latest.sample().logged() : "")
                .andUnlessEmpty("trace", withTrace ? latest.sample().trace() : "");
    }

    private static JsonObject describe(TailLine tailLine, boolean withTrace) {
        LogLine line = tailLine.line();
        return JsonObject.of("node", tailLine.node())
                .andTime("time", line.time())
                .and("level", line.level())
                .and("logger", line.logger())
                .and("thread", line.thread())
                .and("message", line.message())
                .andUnlessEmpty(
                        withTrace ? "trace" : "exception",
                        withTrace
                                ? line.trace()
                                : line.trace().lines().findFirst().orElse(""));
    }
}
