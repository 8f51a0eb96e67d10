package dev.catbell.client.fields.internal;

import dev.catbell.api.fields.FieldLevel;
import dev.catbell.common.fields.FieldItem;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.fields.FieldsParser;
import dev.catbell.common.fields.Levels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What is known about the levels of one type. */
final class TypeLevels {
    private final Map<String, List<FieldItem>> mapped = new LinkedHashMap<>();
    private final Set<String> incomplete = new HashSet<>();
    private final Set<String> standard = new HashSet<>();
    private boolean exhaustive;

    /** Appends mappings, level by level, as the platform does. */
    TypeLevels add(Collection<FieldLevel> levels) {
        for (FieldLevel level : levels) {
            List<FieldItem> items = mapped.computeIfAbsent(level.name(), name -> new ArrayList<>());
            try {
                if (level.fields().contains("${") || level.fields().contains("#{")) {
                    incomplete.add(level.name());
                } else if (!level.fields().isBlank()) {
                    items.addAll(FieldsParser.parse(level.fields()));
                }
            } catch (FieldsException notAFieldList) {
                incomplete.add(level.name());
            }
        }
        return this;
    }

    /** Appends the levels that the type brings itself. For a schema, those are SAP's standard ones. */
    TypeLevels addOwn(FieldType.Complex type) {
        Map<String, String> own = type.levels();
        own.forEach((name, fields) -> add(List.of(new FieldLevel(name, fields))));
        if (!type.hasAllLevels()) {
            standard.addAll(own.keySet());
        }
        return this;
    }

    /** Notes that SAP may append to each standard level, unless its part was added by {@link #addOwn}. */
    TypeLevels lackingSapsPart() {
        Levels.STANDARD.stream().filter(level -> !standard.contains(level)).forEach(incomplete::add);
        return this;
    }

    /** Notes that there is no other mapping, so that a standard level without one follows the platform's rule. */
    TypeLevels exhaustive(FieldType.Complex type, Collection<String> declaredFields) {
        exhaustive = true;
        for (String level : Levels.STANDARD) {
            Collection<String> names = level.equals(Levels.FULL) ? type.fieldNames() : declaredFields;
            mapped.computeIfAbsent(
                    level,
                    unused -> names.stream()
                            .map(name -> new FieldItem(name, 0, List.of(), false))
                            .toList());
        }
        return this;
    }

    /** The items that the level is known to stand for. */
    List<FieldItem> items(String level) {
        return mapped.getOrDefault(level, List.of());
    }

    /** Whether {@link #items} are all that the level stands for. */
    boolean isComplete(String level) {
        return mapped.containsKey(level) && !incomplete.contains(level);
    }

    boolean isSapStandard(String level) {
        return standard.contains(level);
    }

    boolean isLevel(String name) {
        return Levels.STANDARD.contains(name) || mapped.containsKey(name);
    }

    /** Whether a name could be a level whose mapping has not been seen. By convention, levels are in upper case. */
    boolean mayBeLevel(String name) {
        return !exhaustive && name.matches("[A-Z][A-Z0-9_-]*");
    }

    List<String> names() {
        List<String> names = new ArrayList<>(Levels.STANDARD);
        names.addAll(mapped.keySet());
        return names;
    }
}
