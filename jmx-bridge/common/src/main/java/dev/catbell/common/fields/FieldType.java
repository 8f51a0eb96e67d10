package dev.catbell.common.fields;

import java.util.Map;
import java.util.Set;

/** What a {@code fields} value is checked against. A collection or array is described by its element's type. */
public sealed interface FieldType {
    /** The name shown in errors. Recursion is counted per type, by {@code equals}. */
    String name();

    /** A text, number, date or the like: it has no fields. */
    record Simple(String name) implements FieldType {}

    /** A map, which takes one list for its keys and one for its values. */
    record MapOf(FieldType key, FieldType value) implements FieldType {
        @Override
        public String name() {
            return "map of " + value.name();
        }
    }

    /** A type with fields: a DTO class, or a schema of an OpenAPI document. Two views of one type must be equal. */
    non-sealed interface Complex extends FieldType {
        /** All fields, inherited ones too. An unmapped FULL stands for these. */
        Set<String> fieldNames();

        /** The type of one of {@link #fieldNames()}. */
        FieldType typeOf(String fieldName);

        /** The fields that the type itself declares. An unmapped BASIC or DEFAULT stands for these. */
        default Set<String> declaredFieldNames() {
            return fieldNames();
        }

        /** The mapped levels, each as a {@code fields} value. */
        default Map<String, String> levels() {
            return Map.of();
        }

        /** Whether {@link #levels()} has every mapping that the server has. A schema of a document cannot know that. */
        default boolean hasAllLevels() {
            return true;
        }
    }
}
