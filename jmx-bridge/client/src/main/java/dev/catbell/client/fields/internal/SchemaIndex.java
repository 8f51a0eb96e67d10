package dev.catbell.client.fields.internal;

import dev.catbell.common.fields.FieldType;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Remembers each type's fields and levels, because one value can meet a type thousands of times. */
final class SchemaIndex {
    private final LevelCatalog catalog;
    private final Map<FieldType.Complex, Map<String, FieldType>> fields = new ConcurrentHashMap<>();
    private final Map<FieldType.Complex, TypeLevels> levels = new ConcurrentHashMap<>();

    SchemaIndex(LevelCatalog catalog) {
        this.catalog = catalog;
    }

    Map<String, FieldType> fieldsOf(FieldType.Complex type) {
        return fields.computeIfAbsent(type, unused -> {
            Map<String, FieldType> typed = new LinkedHashMap<>();
            type.fieldNames().forEach(name -> typed.put(name, type.typeOf(name)));
            return typed;
        });
    }

    TypeLevels levelsOf(FieldType.Complex type) {
        return levels.computeIfAbsent(type, catalog::levelsOf);
    }

    /** The name of every field of these types, and of the types that their fields lead to. */
    Set<String> reachableFieldNames(Collection<? extends FieldType> from) {
        Set<String> names = new HashSet<>();
        Set<FieldType> seen = new HashSet<>();
        Deque<FieldType> waiting = new ArrayDeque<>(from);
        while (!waiting.isEmpty()) {
            FieldType type = waiting.remove();
            if (type instanceof FieldType.MapOf map) {
                waiting.add(map.value());
            } else if (type instanceof FieldType.Complex complex && seen.add(type)) {
                names.addAll(complex.fieldNames());
                waiting.addAll(fieldsOf(complex).values());
            }
        }
        return names;
    }
}
