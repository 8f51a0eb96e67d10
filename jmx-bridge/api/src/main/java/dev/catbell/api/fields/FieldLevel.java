package dev.catbell.api.fields;

/**
 * What one mapping bean says about one level.
 *
 * @param name the level, such as {@code FULL}
 * @param fields the {@code fields} value that it stands for
 */
public record FieldLevel(String name, String fields) {}
