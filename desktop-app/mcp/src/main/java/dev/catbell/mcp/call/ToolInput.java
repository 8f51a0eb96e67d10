package dev.catbell.mcp.call;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One argument of a tool. The SDK holds each call against {@code schema} before {@code reader} sees the value.
 *
 * @param fallback the value where the argument is left out; null if it is required
 * @param <T> its type in Java
 */
public record ToolInput<T>(
        String name,
        Map<String, Object> schema,
        Function<Object, T> reader,
        @Nullable T fallback) {
    private static final int LONGEST_TEXT = 10_000;
    private static final int MOST_WORDS = 200;

    /** The words that narrow a listing. */
    public static final ToolInput<String> FILTER =
            text("filter", "Only what has all these words, in any letter case.").or("");

    /** The length of a listing. */
    public static final ToolInput<Integer> LIMIT =
            number("limit", "The most entries to list.", 1, 200).or(40);

    public static ToolInput<String> text(String name, String description) {
        return of(name, description, Map.of("type", "string", "maxLength", LONGEST_TEXT), String.class::cast);
    }

    public static ToolInput<String> choice(String name, String description, List<String> choices) {
        return of(name, description, Map.of("type", "string", "enum", choices), String.class::cast);
    }

    public static ToolInput<Integer> number(String name, String description, int least, int most) {
        return of(
                name,
                description,
                Map.of("type", "integer", "minimum", least, "maximum", most),
                value -> ((Number) value).intValue());
    }

    public static ToolInput<Boolean> flag(String name, String description) {
        return of(name, description, Map.of("type", "boolean"), Boolean.class::cast)
                .or(false);
    }

    /** A list of names or ids. */
    public static ToolInput<List<String>> words(String name, String description) {
        return of(
                name,
                description,
                Map.of("type", "array", "items", Map.of("type", "string", "minLength", 1), "maxItems", MOST_WORDS),
                value -> ((List<?>) value).stream().map(String.class::cast).toList());
    }

    /** The same argument, made optional. */
    public ToolInput<T> or(T defaultValue) {
        Map<String, Object> described = new TreeMap<>(schema);
        if (!defaultValue.equals("") && !defaultValue.equals(List.of())) {
            described.put("default", defaultValue);
        }
        return new ToolInput<>(name, described, reader, defaultValue);
    }

    boolean required() {
        return fallback == null;
    }

    private static <T> ToolInput<T> of(
            String name, String description, Map<String, Object> type, Function<Object, T> reader) {
        Map<String, Object> schema = new TreeMap<>(type);
        schema.put("description", description);
        return new ToolInput<>(name, schema, reader, null);
    }
}
