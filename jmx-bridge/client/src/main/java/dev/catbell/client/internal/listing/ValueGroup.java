package dev.catbell.client.internal.listing;

import dev.catbell.client.table.NodeTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One of a row's distinct values, with the nodes that have it.
 *
 * @param cell what the first of them says; empty for the nodes that lack the thing
 * @param <V> what a node says about one thing
 */
public record ValueGroup<V>(Optional<V> cell, List<String> nodes) {
    /**
     * A row's groups, the largest first. Nodes that lack the thing form a group only where the row differs.
     *
     * @param columns the nodes' names, as in {@link NodeTable#columns}
     * @param identity equal for cells that count as the same value
     */
    public static <V> List<ValueGroup<V>> of(List<String> columns, NodeTable.Row<V> row, Function<V, ?> identity) {
        Map<Optional<?>, ValueGroup<V>> groups = new LinkedHashMap<>();
        for (int column = 0; column < columns.size(); column++) {
            Optional<V> cell = Optional.ofNullable(row.cells().get(column));
            if (cell.isPresent() || row.differs()) {
                groups.computeIfAbsent(cell.map(identity), key -> new ValueGroup<>(cell, new ArrayList<>()))
                        .nodes()
                        .add(columns.get(column));
            }
        }
        return groups.values().stream()
                .sorted(Comparator.comparingInt(group -> -group.nodes().size()))
                .toList();
    }
}
