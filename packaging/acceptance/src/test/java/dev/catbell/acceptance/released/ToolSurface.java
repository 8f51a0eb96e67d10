package dev.catbell.acceptance.released;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What an MCP client can rely on when it calls the listed tools: their names, their effects and their inputs. */
public final class ToolSurface {
    private ToolSurface() {}

    public static Set<String> of(Map<String, JsonNode> tools) {
        Set<String> facts = new HashSet<>();
        tools.forEach((name, tool) -> {
            facts.add(name + (tool.at("/annotations/readOnlyHint").asBoolean() ? " reads" : " writes"));
            facts.add(name + " needs " + tool.at("/inputSchema/required"));
            tool.at("/inputSchema/properties")
                    .properties()
                    .forEach(input -> describe(name + " input " + input.getKey(), input.getValue(), facts));
        });
        return facts;
    }

    private static void describe(String input, JsonNode schema, Set<String> facts) {
        for (String keyword : List.of("type", "default", "minimum", "maximum", "maxLength", "maxItems")) {
            if (schema.has(keyword)) {
                facts.add(input + " " + keyword + " " + schema.get(keyword).asText());
            }
        }
        schema.path("enum").forEach(choice -> facts.add(input + " can be " + choice.asText()));
        if (schema.has("items")) {
            describe(input + "[]", schema.get("items"), facts);
        }
    }
}
