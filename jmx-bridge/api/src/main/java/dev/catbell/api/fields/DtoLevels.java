package dev.catbell.api.fields;

import java.util.List;

/**
 * The levels of one DTO class in one webapp.
 *
 * @param webapp the context path
 * @param dtoClass the class's full name
 * @param schema its name in the OpenAPI document: from its Swagger annotation, or else its simple name
 * @param levels empty if no bean maps the class. A level that several beans map is listed once for each, and stands for
 *     all their fields.
 * @param inheritedFields the fields of its superclasses, which an unmapped {@code BASIC} or {@code DEFAULT} leaves out
 */
public record DtoLevels(
        String webapp, String dtoClass, String schema, List<FieldLevel> levels, List<String> inheritedFields) {}
