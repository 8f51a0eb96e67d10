package dev.catbell.mcp.call;

import dev.catbell.common.CatbellException;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One call of a tool.
 *
 * @param client the name that the assistant's client gave for itself
 * @param progress takes a sentence about a long call, for a client that asked for such news
 */
public record ToolCall(Map<String, Object> arguments, String client, Consumer<String> progress) {
    /** An argument, or its default. */
    public <T> T get(ToolInput<T> input) {
        Object given = arguments.get(input.name());
        T value = given == null ? input.fallback() : input.reader().apply(given);
        if (value == null) {
            throw new CatbellException("The argument '" + input.name() + "' is missing.");
        }
        return value;
    }

    /** Whether the argument was given at all. */
    public boolean has(ToolInput<?> input) {
        return arguments.get(input.name()) != null;
    }
}
