package dev.catbell.client.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.Levels;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An object schema as the {@code fields} grammar sees it. Its properties are looked into only when asked for. */
final class SchemaType implements FieldType.Complex {
    private static final int MAX_HOPS = 20;

    private final OpenApi document;
    private final String name;
    private final Map<String, JsonNode> properties;

    private SchemaType(OpenApi document, String name, Map<String, JsonNode> properties) {
        this.document = document;
        this.name = name;
        this.properties = properties;
    }

    static FieldType of(OpenApi document, String name, JsonNode schema) {
        return of(document, name, schema, 0);
    }

    static String plainName(String schemaName) {
        return schemaName.strip().replaceFirst("(?i)(Ws)?DTO$", "");
    }

    private static FieldType of(OpenApi document, String givenName, JsonNode written, int hops) {
        String reference = written.path("$ref").asText("");
        String name = reference.isEmpty() ? givenName : reference.substring(reference.lastIndexOf('/') + 1);
        JsonNode schema = document.resolve(written);
        if (hops < MAX_HOPS && schema.has("items")) {
            return of(document, name, schema.path("items"), hops + 1);
        }
        // A reference is often wrapped in allOf, to give it a description of its own.
        if (hops < MAX_HOPS && reference.isEmpty() && schema.path("allOf").size() == 1 && !schema.has("properties")) {
            return of(document, name, schema.path("allOf").path(0), hops + 1);
        }
        Map<String, JsonNode> properties = new LinkedHashMap<>();
        collect(document, schema, properties, Collections.newSetFromMap(new IdentityHashMap<>()));
        if (!properties.isEmpty()) {
            return new SchemaType(document, name, properties);
        }
        if (hops < MAX_HOPS && schema.path("additionalProperties").isObject()) {
            return new FieldType.MapOf(
                    new FieldType.Simple("string"), of(document, name, schema.path("additionalProperties"), hops + 1));
        }
        String type = schema.path("type").isTextual() ? schema.path("type").asText() : name;
        boolean simple = schema.has("enum") || (schema.has("type") && !type.equals("object"));
        // What the document does not describe may have fields on the server.
        return simple ? new FieldType.Simple(type) : new SchemaType(document, type, properties);
    }

    private static void collect(
            OpenApi document, JsonNode schema, Map<String, JsonNode> properties, Set<JsonNode> seen) {
        if (seen.size() < MAX_HOPS * MAX_HOPS && seen.add(schema)) {
            for (String composition : List.of("allOf", "oneOf", "anyOf")) {
                schema.path(composition).forEach(part -> collect(document, document.resolve(part), properties, seen));
            }
            schema.path("properties").forEachEntry(properties::put);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<String> fieldNames() {
        return properties.keySet();
    }

    @Override
    public FieldType typeOf(String fieldName) {
        return of(document, name + "." + fieldName, requireNonNull(properties.get(fieldName)));
    }

    @Override
    public Map<String, String> levels() {
        return Levels.ofPlatform(plainName(name), fieldNames());
    }

    @Override
    public boolean hasAllLevels() {
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SchemaType type && name.equals(type.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
