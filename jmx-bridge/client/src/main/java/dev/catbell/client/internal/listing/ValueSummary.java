package dev.catbell.client.internal.listing;

import dev.catbell.client.table.NodeTable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Puts what the nodes say about one thing into one line: a common value alone, or such as "INFO on 28; DEBUG on shop-3,
 * shop-7".
 *
 * @param columns the nodes' names, as in {@link NodeTable#columns}
 * @param text one node's value
 * @param <V> what a node says about one thing
 */
public record ValueSummary<V>(List<String> columns, NodeSetNames names, Function<V, String> text) {
    /** Stands for the value of nodes that lack the thing. */
    public static final String ABSENT = "(absent)";

    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");
    private static final int MOST_VALUES = 4;
    private static final int LONGEST_WHOLE_VALUE = 24;
    private static final int EXCERPT = 16;
    private static final int KEPT_BEFORE_A_DIFFERENCE = 5;

    /** The row's distinct values, the most common first. Its absence comes last, so that it hides no value. */
    public List<ValueGroup<V>> groups(NodeTable.Row<V> row) {
        List<ValueGroup<V>> groups = ValueGroup.of(columns, row, text);
        return groups.isEmpty()
                ? List.of(new ValueGroup<>(Optional.empty(), columns))
                : groups.stream()
                        .sorted(Comparator.comparing(group -> group.cell().isEmpty()))
                        .toList();
    }

    /** With whole values, and so that each node's can be told. */
    public String inFull(NodeTable.Row<V> row) {
        List<ValueGroup<V>> groups = groups(row);
        return groups.size() == 1
                ? valueOf(groups.get(0))
                : groups.stream()
                        .map(group -> valueOf(group) + " on " + names.among(group.nodes(), columns))
                        .collect(Collectors.joining("; "));
    }

    /**
     * For a table's cell: the nodes with the most common value are counted, and long values are cut to the place where
     * they begin to differ.
     *
     * @param unremarkable a value that is left out where there are others, such as "enabled"; or empty
     */
    public String briefly(NodeTable.Row<V> row, String unremarkable) {
        List<ValueGroup<V>> groups = groups(row);
        if (groups.size() == 1) {
            return valueOf(groups.get(0));
        }
        if (groups.size() > MOST_VALUES) {
            return groups.size() + " different values";
        }
        List<String> values = groups.stream()
                .flatMap(group -> group.cell().stream())
                .map(text)
                .toList();
        int skipped = Math.max(0, commonPrefixLength(values) - KEPT_BEFORE_A_DIFFERENCE);
        StringJoiner line = new StringJoiner("; ");
        for (ValueGroup<V> group : groups) {
            if (unremarkable.isEmpty() || !valueOf(group).equals(unremarkable)) {
                // Nodes are counted only where all the others are named.
                boolean counted = group.equals(groups.get(0))
                        && groups.stream().map(this::valueOf).noneMatch(unremarkable::equals)
                        && groups.stream()
                                .allMatch(other ->
                                        other.nodes().size() <= group.nodes().size());
                String nodes = counted ? names.counted(group.nodes()) : names.among(group.nodes(), columns);
                line.add((values.size() == 1 ? valueOf(group) : excerpt(valueOf(group), skipped)) + " on " + nodes);
            }
        }
        return line.toString();
    }

    /** Such as "120 to 4096", where every node has a number and they are too many to tell apart. */
    public Optional<String> range(NodeTable.Row<V> row) {
        List<String> values = groups(row).stream().map(this::valueOf).toList();
        if (values.size() <= 2 || !values.stream().allMatch(NUMBER.asMatchPredicate())) {
            return Optional.empty();
        }
        Comparator<String> bySize = Comparator.comparingDouble(Double::parseDouble);
        return Optional.of(Collections.min(values, bySize) + " to " + Collections.max(values, bySize));
    }

    private String valueOf(ValueGroup<V> group) {
        return group.cell().map(text).orElse(ABSENT);
    }

    private static String excerpt(String value, int skipped) {
        if (value.length() <= LONGEST_WHOLE_VALUE) {
            return value;
        }
        int start = Math.min(skipped, value.length() - 1);
        int end = Math.min(value.length(), start + EXCERPT);
        return (start > 0 ? "…" : "") + value.substring(start, end) + (end < value.length() ? "…" : "");
    }

    private static int commonPrefixLength(List<String> values) {
        char[] first = values.get(0).toCharArray();
        return values.stream()
                .mapToInt(value -> Arrays.mismatch(first, value.toCharArray()))
                .filter(place -> place >= 0)
                .min()
                .orElse(0);
    }
}
