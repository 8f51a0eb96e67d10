package dev.catbell.cli.shell;

import dev.catbell.client.table.NodeTable;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object with its keys spelt out, so that scripts do not depend on the names in our records. */
public final class JsonObject {
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    private JsonObject() {}

    /** An object with its first field. */
    public static JsonObject of(String key, @Nullable Object value) {
        return new JsonObject().and(key, value);
    }

    /** Adds a text, number, flag, time, object or list. An enum is written in lower case with dashes. */
    public JsonObject and(String key, @Nullable Object value) {
        fields.put(key, value);
        return this;
    }

    /** Adds the fields of another object. */
    public JsonObject andAll(JsonObject other) {
        fields.putAll(other.fields);
        return this;
    }

    /** A listing: one array, with one object on each line. */
    public static void print(Terminal terminal, Stream<JsonObject> items) {
        String lines = items.map(JsonObject::toString).collect(Collectors.joining(",\n  "));
        terminal.out().println(lines.isEmpty() ? "[]" : "[\n  " + lines + "\n]");
    }

    /** One object for each thing on each node, with the node's name first. */
    public static <V> Stream<JsonObject> cells(NodeTable<V> table, BiFunction<JsonObject, V, JsonObject> describe) {
        return table.rows().stream()
                .flatMap(row -> table.byColumn(row).entrySet().stream()
                        .map(cell -> describe.apply(of("node", cell.getKey()), cell.getValue())
                                .and("differs", row.differs())));
    }

    /** A time, or null for the 0 that stands for never. */
    public static @Nullable Instant time(long epochMillis) {
        return epochMillis == 0 ? null : Instant.ofEpochMilli(epochMillis);
    }

    @Override
    public String toString() {
        return fields.entrySet().stream()
                .map(field -> write(field.getKey()) + ": " + write(field.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Jackson's mapper would double the time of a short command; its encoder alone does not. */
    private static String write(@Nullable Object value) {
        if (value == null || value instanceof Number || value instanceof Boolean || value instanceof JsonObject) {
            return String.valueOf(value);
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(JsonObject::write).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value instanceof Enum<?> constant
                ? constant.name().toLowerCase(Locale.ROOT).replace('_', '-')
                : value.toString();
        return '"'
                + new String(com.fasterxml.jackson.core.io.JsonStringEncoder.getInstance()
                        .quoteAsString(text))
                + '"';
    }
}
