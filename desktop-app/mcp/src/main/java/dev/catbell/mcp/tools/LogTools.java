package dev.catbell.mcp.tools;

import dev.catbell.api.logging.LogLine;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.readings.ExceptionsReading;
import dev.catbell.client.internal.readings.WarningsReading;
import dev.catbell.client.logging.TailFilter;
import dev.catbell.client.logging.TailLine;
import dev.catbell.client.logging.internal.RepeatedLines;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.mcp.call.CalledNodes;
import dev.catbell.mcp.call.GrantedNodes;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import dev.catbell.mcp.call.ToolInput;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The tool for what the nodes have logged: the recorded warnings, with the live lines that were collected. */
public record LogTools(GrantedNodes granted, FollowedLogs followed) {
    private static final ToolInput<String> FILTER = ToolInput.of(Parameter.FILTER);
    private static final ToolInput<Long> LIMIT = ToolInput.of(Parameter.LIMIT);
    private static final ToolInput<LogLevel> LEVEL = ToolInput.of(ExceptionsReading.LEVEL);
    private static final ToolInput<Long> MINUTES = ToolInput.of(ExceptionsReading.MINUTES);
    private static final ToolInput<Boolean> TRACES = ToolInput.of(ExceptionsReading.TRACES);
    private static final ToolInput<String> LOGGER =
            ToolInput.text("logger", "Only loggers whose name has this text.").or("");

    public List<McpTool> tools() {
        return List.of(new McpTool(
                "logs",
                McpTool.Effect.READS,
                "Gives recent log lines, the newest first. Warnings and errors are always there. Lower levels are collected"
                        + " from the first call of this tool on, until " + FollowedLogs.FOLLOWED_FOR.toMinutes()
                        + " minutes after the last: call it, provoke the lines, and call it again.",
                granted.withTarget(FILTER, LOGGER, LEVEL, MINUTES, TRACES, LIMIT),
                call -> granted.read(granted.chosenBy(call), nodes -> logs(nodes, call))));
    }

    private ToolReply logs(CalledNodes nodes, ToolCall call) {
        ToolReply reply = new ToolReply();
        Duration span = Duration.ofMinutes(call.get(MINUTES));
        LogLevel level = call.get(LEVEL);
        // The live lines come first, so that each warning among them is found among the recorded ones.
        FollowedLogs.Collected live =
                level.admits(LogLevel.INFO) ? followed.follow(nodes.session().fleet()) : null;
        Readout<List<TailLine>> recorded =
                nodes.take(new WarningsReading(), Arguments.NONE.with(WarningsReading.SINCE, span), reply);
        List<TailLine> lines = new ArrayList<>(recorded.value());
        if (live != null) {
            long from = System.currentTimeMillis() - span.toMillis();
            for (String node : recorded.nodes()) {
                RepeatedLines repeated = new RepeatedLines(
                        of(node, recorded.value()).map(TailLine::line).toList());
                of(node, live.lines())
                        .filter(line -> line.line().time() >= from && !repeated.strikeOff(line.line()))
                        .forEach(lines::add);
            }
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
                call.get(LIMIT).intValue());
    }

    private static Stream<TailLine> of(String node, List<TailLine> lines) {
        return lines.stream().filter(line -> line.node().equals(node));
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
