package dev.catbell.mcp.call;

import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.common.CatbellException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One tool, apart from the protocol.
 *
 * @param description tells an assistant when to use it, and what it gets
 */
public record McpTool(String name, Effect effect, String description, List<ToolInput<?>> inputs, Handler handler) {
    /** What a call does to the world. */
    public enum Effect {
        READS,
        /** It adds a change that can be undone, or ends something that the assistant began. */
        CHANGES,
        /** It runs the project's own scripts or code, which may do anything. */
        RUNS_SCRIPTS
    }

    /** The work. A {@link CatbellException} becomes an error that the assistant reads. */
    public interface Handler {
        ToolReply handle(ToolCall call) throws InterruptedException;
    }

    /** The JSON Schema of its arguments. */
    public Map<String, Object> schema() {
        Map<String, Object> properties = new LinkedHashMap<>();
        inputs.forEach(input -> properties.put(input.name(), input.schema()));
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", "object");
        schema.put("properties", properties);
        schema.put(
                "required",
                inputs.stream().filter(ToolInput::required).map(ToolInput::name).toList());
        // A misspelt "groups" must not widen a change to every node.
        schema.put("additionalProperties", false);
        return schema;
    }
}
