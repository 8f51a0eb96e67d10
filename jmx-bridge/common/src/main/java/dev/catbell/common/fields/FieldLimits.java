package dev.catbell.common.fields;

/**
 * How far a {@code fields} value may expand.
 *
 * @param recursion how often one type is expanded along one path; past it, expansion stops silently
 * @param size the most fields in all; past it, the value is refused
 */
public record FieldLimits(int recursion, int size) {
    /** The platform's defaults. */
    public static final FieldLimits PLATFORM = new FieldLimits(4, 50_000);
}
