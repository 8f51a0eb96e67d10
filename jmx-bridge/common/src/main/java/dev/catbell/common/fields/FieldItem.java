package dev.catbell.common.fields;

import java.util.List;
import java.util.stream.Collectors;

/**
 * One item of a {@code fields} list, as it was written: a level, a field, or a field with a list of its own.
 *
 * @param position the index of the name in the value, from 0
 * @param children the list in brackets; for a map, two items named {@code key} and {@code value}
 * @param map whether the brackets held two groups, as in {@code prices((code)(FULL))}
 */
public record FieldItem(String name, int position, List<FieldItem> children, boolean map) {
    /** The name that stands for a map's keys. */
    public static final String KEY = "key";

    /** The name that stands for a map's values. */
    public static final String VALUE = "value";

    public FieldItem {
        children = List.copyOf(children);
    }

    /** The items as a {@code fields} value without spaces. */
    public static String write(List<FieldItem> items) {
        return items.stream().map(FieldItem::toString).collect(Collectors.joining(","));
    }

    @Override
    public String toString() {
        if (map) {
            return name + "((" + write(children.get(0).children) + ")(" + write(children.get(1).children) + "))";
        }
        return children.isEmpty() ? name : name + "(" + write(children) + ")";
    }
}
