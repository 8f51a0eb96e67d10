package dev.catbell.client.internal.readings;

import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.table.NodeTable;
import java.util.List;
import java.util.function.Function;

/** A table of several nodes, in the few words that an assistant needs. */
final class Variants {
    private Variants() {}

    /** One entry for each distinct answer. It names its nodes only where not all of them gave it. */
    static <V> List<JsonObject> of(NodeTable<V> table, Function<V, JsonObject> describe) {
        return table.rows().stream()
                .flatMap(row -> table.variants(row).entrySet().stream())
                .map(variant -> describe.apply(variant.getKey())
                        .and(
                                "onlyOn",
                                variant.getValue().size() < table.columns().size() ? variant.getValue() : null))
                .toList();
    }
}
