package dev.catbell.client.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The values that files declare, before their placeholders are expanded.
 *
 * @param values for each key, one value, or several where the order of their sources is not documented
 * @param conditional the values of a manifest for an aspect or persona, when none has been chosen
 * @param folders the placeholders for an installation's own folders
 */
record DeclaredConfig(
        Rules rules,
        Map<String, List<FileValue>> values,
        Map<String, List<FileValue>> conditional,
        Map<String, String> folders) {
    /** Whose rules give the values their meaning. */
    enum Rules {
        /** Placeholders are always expanded, and {@code cluster.<id>.} keys override others on one node. */
        PLATFORM,
        /** A value is taken as written. Spring, if the application uses it, expands placeholders with defaults. */
        JAVA
    }

    /** Config with one value for each key. */
    static DeclaredConfig of(Rules rules, Map<String, FileValue> values, Map<String, String> folders) {
        Map<String, List<FileValue>> single = new HashMap<>();
        values.forEach((key, value) -> single.put(key, List.of(value)));
        return new DeclaredConfig(rules, single, Map.of(), folders);
    }
}
