package dev.catbell.client.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The values that files declare, before their placeholders are expanded.
 *
 * @param values for each key, one value, or several where the order of their sources is not documented
 * @param conditional the values of a manifest for an aspect or persona, when none has been chosen
 * @param documents the parts of a file by Java's rules, which lie over the values where they are active
 * @param folders the placeholders for an installation's own folders
 */
record DeclaredConfig(
        Rules rules,
        Map<String, List<FileValue>> values,
        Map<String, List<FileValue>> conditional,
        List<ConfigDocument> documents,
        Map<String, String> folders) {
    DeclaredConfig(
            Rules rules,
            Map<String, List<FileValue>> values,
            Map<String, List<FileValue>> conditional,
            Map<String, String> folders) {
        this(rules, values, conditional, List.of(), folders);
    }

    /** Whose rules give the values their meaning. */
    enum Rules {
        /** Placeholders are always expanded, and {@code cluster.<id>.} keys override others on one node. */
        PLATFORM,
        /** A value is taken as written. Spring, if the application uses it, expands placeholders with defaults. */
        JAVA
    }

    /** A file by Java's rules. */
    static DeclaredConfig of(List<ConfigDocument> documents) {
        return new DeclaredConfig(Rules.JAVA, Map.of(), Map.of(), documents, Map.of());
    }

    /** Config with one value for each key. */
    static DeclaredConfig of(Rules rules, Map<String, FileValue> values, Map<String, String> folders) {
        Map<String, List<FileValue>> single = new HashMap<>();
        values.forEach((key, value) -> single.put(key, List.of(value)));
        return new DeclaredConfig(rules, single, Map.of(), folders);
    }
}
