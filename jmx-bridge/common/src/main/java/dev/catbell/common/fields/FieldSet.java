package dev.catbell.common.fields;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields that a value selects, with levels expanded and repeats united. A map has the two fields
 * {@link FieldItem#KEY} and {@link FieldItem#VALUE}.
 *
 * @param fields each selected field, in the order first named, with what is selected of it
 */
public record FieldSet(FieldType type, Map<String, FieldSet> fields) {
    public FieldSet {
        fields = fields.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }

    /** Parses and expands a value within the platform's limits. */
    public static FieldSet of(@Nullable String value, FieldType type) {
        return of(FieldsParser.parse(value), type, FieldLimits.PLATFORM);
    }

    /**
     * Expands parsed items.
     *
     * @throws FieldsException for an unknown name, a list on a simple type, or too many fields
     */
    public static FieldSet of(List<FieldItem> items, FieldType type, FieldLimits limits) {
        return new Expansion(limits).expand(items, type);
    }

    /** The names selected at this level. */
    public Set<String> names() {
        return fields.keySet();
    }

    /** What is selected under a dotted path such as {@code entries.product}; empty if the path is not selected. */
    public Optional<FieldSet> at(String path) {
        FieldSet found = this;
        for (String name : path.split("\\.", -1)) {
            found = found.fields.get(name);
            if (found == null) {
                return Optional.empty();
            }
        }
        return Optional.of(found);
    }

    /** Every selected field as a dotted path, each parent before its children. */
    public List<String> paths() {
        List<String> paths = new ArrayList<>();
        addPaths("", paths);
        return paths;
    }

    private void addPaths(String prefix, List<String> paths) {
        fields.forEach((name, nested) -> {
            paths.add(prefix + name);
            nested.addPaths(prefix + name + ".", paths);
        });
    }
}
