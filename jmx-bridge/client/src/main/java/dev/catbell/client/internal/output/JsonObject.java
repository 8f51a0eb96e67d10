package dev.catbell.client.internal.output;

import dev.catbell.client.table.NodeTable;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object with its keys spelt out, so that scripts and assistants do not depend on the names in our records. */
public final class JsonObject {
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    JsonObject() {}

    /** An object with its first field. */
    public static JsonObject of(String key, @Nullable Object value) {
        return new JsonObject().and(key, value);
    }

    /** Adds a text, number, flag, time, object or list. An enum is written in lower case with dashes. */
    public JsonObject and(String key, @Nullable Object value) {
        fields.put(key, value);
        return this;
    }

    /** Adds a text, or null for an empty one. */
    public JsonObject andUnlessEmpty(String key, String text) {
        return and(key, text.isEmpty() ? null : text);
    }

    /** Adds a time, or null for the 0 that stands for never. */
    public JsonObject andTime(String key, long epochMillis) {
        return and(key, epochMillis == 0 ? null : Instant.ofEpochMilli(epochMillis));
    }

    /** Adds a figure, or null for the negative one that stands for unknown. */
    public JsonObject andIfKnown(String key, long figure) {
        return and(key, figure < 0 ? null : figure);
    }

    /** Adds a list, with an object or a value for each item. */
    public <T> JsonObject andEach(String key, Collection<T> items, Function<T, Object> describe) {
        return and(key, items.stream().map(describe).toList());
    }

    /** Adds the fields of another object. */
    public JsonObject andAll(JsonObject other) {
        fields.putAll(other.fields);
        return this;
    }

    /** A listing: one array, with one object on each line. */
    public static void print(Page page, Stream<JsonObject> items) {
        String lines = items.map(JsonObject::toString).collect(Collectors.joining(",\n  "));
        page.say(lines.isEmpty() ? "[]" : "[\n  " + lines + "\n]");
    }

    /** One object for each thing on each node, with the node's name first. */
    public static <V> Stream<JsonObject> cells(NodeTable<V> table, BiFunction<JsonObject, V, JsonObject> describe) {
        return table.rows().stream()
                .flatMap(row -> table.byColumn(row).entrySet().stream()
                        .map(cell -> describe.apply(of("node", cell.getKey()), cell.getValue())
                                .and("differs", row.differs())));
    }

    /** One object for each node, with its name first. */
    public static <V> Stream<JsonObject> byNode(Map<String, V> values, BiFunction<JsonObject, V, JsonObject> describe) {
        return values.entrySet().stream().map(node -> describe.apply(of("node", node.getKey()), node.getValue()));
    }

    Map<String, @Nullable Object> fields() {
        return fields;
    }

    /** On one line, as the command line prints it. */
    @Override
    public String toString() {
        return JsonWriter.spaced(this);
    }
}
