package dev.catbell.api.fields;

import java.util.List;

/** The options that a reply needs when it has this field. */
public record FieldOptions(String webapp, String field, List<String> options) {}
