package dev.catbell.api.actions;

import java.util.List;

/**
 * One parameter of an action.
 *
 * @param required false for the boxed types, which may be null, and for flags, which default to false
 * @param choices the values of an enum; otherwise empty
 * @param secret whether its name marks it as one
 */
public record ActionField(
        String name, String description, Type type, boolean required, List<String> choices, boolean secret) {
    /** How a field is typed in. */
    public enum Type {
        TEXT,
        INTEGER,
        DECIMAL,
        /** {@code true} or {@code false}. */
        FLAG,
        CHOICE,
        /** Texts, separated by commas. */
        LIST
    }
}
