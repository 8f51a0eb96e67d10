package dev.catbell.client.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Things that several nodes have, with one row for each thing and one column for each node.
 *
 * @param columns the nodes' names
 * @param <V> what a node says about one thing
 */
public record NodeTable<V>(List<String> columns, List<Row<V>> rows) {
    /**
     * One thing.
     *
     * @param id tells it from the other rows, and stays the same across refreshes
     * @param first what the first node that has it says
     * @param cells what each column's node says; null where it lacks the thing
     * @param differs whether the nodes disagree
     * @param searchText for {@link TextFilter#matches}
     * @param <V> what a node says about it
     */
    public record Row<V>(String id, V first, List<@Nullable V> cells, boolean differs, String searchText) {
        /** The cells of the nodes that have it. */
        public Stream<V> present() {
            return cells.stream().filter(Objects::nonNull);
        }
    }

    /**
     * How one kind of thing is put into a table.
     *
     * @param id identifies a thing across nodes; rows are ordered by it
     * @param state what must be equal on all nodes
     * @param words what a filter searches
     * @param absenceDiffers whether a node that lacks this thing disagrees
     * @param <V> the things
     */
    public record Layout<V>(
            Function<V, String> id,
            Function<V, ?> state,
            Function<V, Stream<String>> words,
            Predicate<V> absenceDiffers) {
        /** Joins what the nodes said. */
        public NodeTable<V> join(Map<String, List<V>> byNode) {
            Map<String, List<@Nullable V>> cellsById = new HashMap<>();
            int column = 0;
            for (List<V> things : byNode.values()) {
                for (V thing : things) {
                    cellsById
                            .computeIfAbsent(
                                    id.apply(thing), key -> new ArrayList<>(Collections.nCopies(byNode.size(), null)))
                            .set(column, thing);
                }
                column++;
            }
            List<Row<V>> rows = cellsById.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(entry -> row(entry.getKey(), entry.getValue()))
                    .toList();
            return new NodeTable<>(List.copyOf(byNode.keySet()), rows);
        }

        private Row<V> row(String rowId, List<@Nullable V> cells) {
            List<V> present = cells.stream().filter(Objects::nonNull).toList();
            V first = present.get(0);
            Object expected = state.apply(first);
            boolean disagree = present.stream().anyMatch(thing -> !expected.equals(state.apply(thing)));
            String searchText =
                    TextFilter.searchText(disagree ? present.stream().flatMap(words) : words.apply(first));
            return new Row<>(
                    rowId,
                    first,
                    cells,
                    disagree || (present.size() < cells.size() && absenceDiffers.test(first)),
                    searchText);
        }
    }

    /** A row's cells by node, without the nodes that lack the thing. */
    public Map<String, V> byColumn(Row<V> row) {
        Map<String, V> cells = new LinkedHashMap<>();
        for (int column = 0; column < columns.size(); column++) {
            V cell = row.cells().get(column);
            if (cell != null) {
                cells.put(columns.get(column), cell);
            }
        }
        return cells;
    }

    /** A row's distinct cells, each with the nodes that have it. */
    public Map<V, List<String>> variants(Row<V> row) {
        Map<V, List<String>> variants = new LinkedHashMap<>();
        byColumn(row)
                .forEach((node, cell) ->
                        variants.computeIfAbsent(cell, key -> new ArrayList<>()).add(node));
        return variants;
    }

    /** The rows that have every typed word. */
    public NodeTable<V> filter(String typed) {
        TextFilter filter = new TextFilter(typed);
        return where(row -> filter.matches(row.searchText()));
    }

    /** The rows that pass a test. */
    public NodeTable<V> where(Predicate<Row<V>> test) {
        return new NodeTable<>(columns, rows.stream().filter(test).toList());
    }
}
