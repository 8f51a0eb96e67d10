package dev.catbell.listener.actions;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.actions.ActionField;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.Reflect;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of an action, and how a text becomes its value.
 *
 * @param type the class that the MBean server expects
 */
record ActionParameter(ActionField field, Class<?> type) {
    private static final Map<String, Function<String, Object>> INTEGERS = Map.of(
            "byte",
            Byte::valueOf,
            "short",
            Short::valueOf,
            "int",
            Integer::valueOf,
            "integer",
            Integer::valueOf,
            "long",
            Long::valueOf,
            "biginteger",
            BigInteger::new);
    private static final Map<String, Function<String, Object>> DECIMALS = Map.of(
            "float",
            text -> new BigDecimal(text).floatValue(),
            "double",
            text -> new BigDecimal(text).doubleValue(),
            "bigdecimal",
            BigDecimal::new);

    /**
     * Describes a parameter; nothing if it cannot be typed in.
     *
     * @param declared the type in the application's interface, which an MXBean turns into the other
     */
    static Optional<ActionParameter> of(String name, String description, Class<?> type, Class<?> declared) {
        List<String> choices = declared.isEnum()
                ? Stream.of(declared.getEnumConstants())
                        .map(constant -> ((Enum<?>) constant).name())
                        .toList()
                : List.of();
        return kindOf(type, declared).map(kind -> {
            boolean number = kind == ActionField.Type.INTEGER || kind == ActionField.Type.DECIMAL;
            boolean optional = kind == ActionField.Type.FLAG
                    || (number && !type.isPrimitive() && type.getPackageName().equals("java.lang"));
            return new ActionParameter(
                    new ActionField(name, description, kind, !optional, choices, Secrets.isSecretKey(name)), type);
        });
    }

    /** The argument for what the user has typed; null stands for nothing. */
    @Nullable
    Object value(@Nullable String given) {
        if (given == null || given.isBlank()) {
            if (field.required()) {
                throw new CatbellException(
                        "The field " + field.name() + " is required. Give it as " + field.name() + "=VALUE.");
            }
            return field.type() == ActionField.Type.FLAG ? false : null;
        }
        String text = given.strip();
        return switch (field.type()) {
            case TEXT -> given;
            case INTEGER -> number(INTEGERS, text, "a whole number that fits a " + type.getSimpleName());
            case DECIMAL -> number(DECIMALS, text, "a number such as 1.5");
            case FLAG -> Boolean.valueOf(choose(List.of("true", "false"), text));
            case CHOICE ->
                type.isEnum()
                        ? Reflect.get(type, "valueOf", choose(field.choices(), text))
                        : choose(field.choices(), text);
            case LIST -> list(text);
        };
    }

    private Object list(String text) {
        return Stream.of(text.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toArray(String[]::new);
    }

    private Object number(Map<String, Function<String, Object>> parsers, String text, String expected) {
        try {
            return requireNonNull(parsers.get(plainName(type))).apply(text);
        } catch (NumberFormatException e) {
            throw refusal(text, expected);
        }
    }

    private String choose(List<String> choices, String text) {
        return choices.contains(text)
                ? text
                : choices.stream()
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> refusal(text, "one of " + String.join(", ", choices)));
    }

    private CatbellException refusal(String text, String expected) {
        return new CatbellException("The field " + field.name() + " takes " + expected + ", not '"
                + Secrets.mask(field.name(), text) + "'.");
    }

    private static Optional<ActionField.Type> kindOf(Class<?> type, Class<?> declared) {
        if (declared.isEnum()) {
            return Optional.of(ActionField.Type.CHOICE);
        }
        if (INTEGERS.containsKey(plainName(type)) || DECIMALS.containsKey(plainName(type))) {
            return Optional.of(
                    INTEGERS.containsKey(plainName(type)) ? ActionField.Type.INTEGER : ActionField.Type.DECIMAL);
        }
        return Optional.ofNullable(Map.of(
                        "string",
                        ActionField.Type.TEXT,
                        "boolean",
                        ActionField.Type.FLAG,
                        "string[]",
                        ActionField.Type.LIST)
                .get(plainName(type)));
    }

    private static String plainName(Class<?> type) {
        return type.getSimpleName().toLowerCase(Locale.ROOT);
    }
}
