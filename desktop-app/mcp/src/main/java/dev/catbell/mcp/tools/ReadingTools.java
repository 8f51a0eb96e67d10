package dev.catbell.mcp.tools;

import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.ReadingGroup;
import dev.catbell.mcp.call.CalledNodes;
import dev.catbell.mcp.call.GrantedNodes;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import dev.catbell.mcp.call.ToolInput;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tools of the readings, with an input for each of their parameters. */
public record ReadingTools(GrantedNodes granted, List<Reading<?, ?>> readings) {
    public List<McpTool> tools() {
        return ReadingGroup.of(readings, Faces::tool).stream().map(this::tool).toList();
    }

    private McpTool tool(ReadingGroup group) {
        Map<Parameter<?>, ToolInput<?>> inputs = new LinkedHashMap<>();
        group.parameters().stream()
                .filter(parameter -> !parameter.input().isEmpty())
                .forEach(parameter -> inputs.put(parameter, ToolInput.of(parameter)));
        return new McpTool(
                group.name(),
                McpTool.Effect.READS,
                group.faces().tool().description(),
                granted.withTarget(inputs.values().toArray(ToolInput<?>[]::new)),
                call -> answer(group, inputs, call));
    }

    private ToolReply answer(ReadingGroup group, Map<Parameter<?>, ToolInput<?>> inputs, ToolCall call)
            throws InterruptedException {
        CalledNodes nodes = granted.chosenBy(call);
        Arguments given = Arguments.NONE.with(Parameter.CALLER, nodes.author());
        for (Map.Entry<Parameter<?>, ToolInput<?>> input : inputs.entrySet()) {
            if (call.has(input.getValue()) || input.getKey().fallback() != null) {
                given = given.with(input.getKey(), call.get(input.getValue()));
            }
        }
        Arguments arguments = given;
        List<Reading<?, ?>> chosen = group.chosenBy(arguments);
        ToolReply reply = new ToolReply();
        return granted.read(nodes.within(chosen.get(0).timeout(arguments)), patient -> {
            chosen.forEach(reading -> add(reading, patient, arguments, reply));
            return reply;
        });
    }

    private static <V> void add(Reading<?, V> reading, CalledNodes nodes, Arguments arguments, ToolReply reply) {
        reading.reply(nodes.take(reading, arguments, reply), reply);
    }
}
