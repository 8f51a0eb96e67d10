package dev.catbell.mcp.call;

import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.text.Durations;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One argument of a tool. The SDK holds each call against {@code schema} before {@code reader} sees the value.
 *
 * @param fallback the value where the argument is left out; null if there is none
 * @param <T> its type in Java
 */
public record ToolInput<T>(
        String name,
        Map<String, Object> schema,
        Function<Object, T> reader,
        @Nullable T fallback,
        boolean required) {
    private static final int LONGEST_TEXT = 10_000;
    private static final int MOST_WORDS = 200;

    /** The input for a parameter of a reading. */
    public static <T> ToolInput<T> of(Parameter<T> parameter) {
        String name = parameter.input();
        String help = parameter.inputHelp();
        Parameter.Kind<T> kind = parameter.kind();
        T fallback = parameter.fallback();
        ToolInput<?> plain =
                switch (kind.form()) {
                    case FLAG -> flag(name, help);
                    case TEXT, WORDS -> text(name, help);
                    case NUMBER -> number(name, help, kind.least(), kind.most(), Number::longValue);
                    case DURATION -> text(name, help).readBy(Durations::parse);
                    case LEVEL ->
                        choice(name, help, List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR"))
                                .or("TRACE")
                                .readBy(LogLevel::parse);
                    case FILE ->
                        throw new IllegalArgumentException("An assistant may name no file, but " + name + " is one");
                };
        Map<String, Object> schema = new TreeMap<>(plain.schema());
        if (fallback instanceof Number) {
            schema.put("default", fallback);
        }
        boolean required = fallback == null && parameter.positional();
        return new ToolInput<>(name, schema, plain.reader().andThen(kind.type()::cast), fallback, required);
    }

    public static ToolInput<String> text(String name, String description) {
        return of(name, description, Map.of("type", "string", "maxLength", LONGEST_TEXT), String.class::cast);
    }

    public static ToolInput<String> choice(String name, String description, List<String> choices) {
        return of(name, description, Map.of("type", "string", "enum", choices), String.class::cast);
    }

    public static ToolInput<Integer> number(String name, String description, int least, int most) {
        return number(name, description, least, most, Number::intValue);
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
        return new ToolInput<>(name, described, reader, defaultValue, false);
    }

    private static <T> ToolInput<T> of(
            String name, String description, Map<String, Object> type, Function<Object, T> reader) {
        Map<String, Object> schema = new TreeMap<>(type);
        schema.put("description", description);
        return new ToolInput<>(name, schema, reader, null, true);
    }

    private static <T> ToolInput<T> number(
            String name, String description, long least, long most, Function<Number, T> reader) {
        return of(
                name,
                description,
                Map.of("type", "integer", "minimum", least, "maximum", most),
                value -> reader.apply((Number) value));
    }

    private <R> ToolInput<R> readBy(Function<T, R> parser) {
        return new ToolInput<>(name, schema, reader.andThen(parser), null, required);
    }
}
