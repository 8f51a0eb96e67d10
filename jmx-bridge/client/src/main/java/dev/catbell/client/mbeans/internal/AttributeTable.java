package dev.catbell.client.mbeans.internal;

import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.client.nodes.NaturalOrder;
import dev.catbell.client.table.NodeTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the values that several nodes have read into one row for each attribute, and for each part of one. */
public final class AttributeTable {
    private static final NodeTable.Layout<MBeanValue> LAYOUT = new NodeTable.Layout<>(
            value -> idOf(value.mbean(), value.path()),
            value -> List.of(value.kind(), value.text(), value.fingerprint()),
            value -> Stream.of(value.label(), value.text()),
            value -> true);

    /** An index sorts by its number, which its closing bracket would hide. */
    private static final Comparator<String> STEPS = Comparator.comparing(
            step -> step.endsWith("]") ? step.substring(0, step.length() - 1) : step, NaturalOrder.NAMES);

    private static final Comparator<MBeanValue> ORDER = Comparator.comparing(MBeanValue::mbean)
            .thenComparing(
                    value -> value.path().toArray(String[]::new), (left, right) -> Arrays.compare(left, right, STEPS));

    private AttributeTable() {}

    /** Each group is followed by its parts, and differs if any of them does. */
    public static NodeTable<MBeanValue> join(Map<String, List<MBeanValue>> byNode) {
        NodeTable<MBeanValue> joined = LAYOUT.join(byNode);
        Map<String, NodeTable.Row<MBeanValue>> byId = new HashMap<>();
        Set<String> differing = new HashSet<>();
        for (NodeTable.Row<MBeanValue> row : joined.rows()) {
            byId.put(row.id(), row);
            if (row.differs()) {
                differing.add(row.id());
                differing.addAll(ancestorsOf(row.first()));
            }
        }
        return new NodeTable<>(
                joined.columns(),
                joined.rows().stream()
                        .sorted(Comparator.comparing(NodeTable.Row::first, ORDER))
                        .map(row -> new NodeTable.Row<>(
                                row.id(),
                                plainIfClear(row.first(), row),
                                cellsOf(row, byId),
                                differing.contains(row.id()),
                                row.searchText()))
                        .toList());
    }

    /** The ids of the rows above a value, outermost first. */
    public static List<String> ancestorsOf(MBeanValue value) {
        return IntStream.range(1, value.path().size())
                .mapToObj(length -> idOf(value.mbean(), value.path().subList(0, length)))
                .toList();
    }

    /** The attribute and the part, for a column of names. */
    public static String nameOf(MBeanValue value) {
        return value.label().isEmpty() ? "(all attributes)" : value.label();
    }

    /** A cell's text. Where masked values differ, their fingerprints tell them apart. */
    public static String shown(MBeanValue value) {
        if (value.kind() == MBeanValue.Kind.PROBLEM) {
            return "(" + value.text() + ")";
        }
        return value.fingerprint().isEmpty() ? value.text() : value.text() + " #" + value.fingerprint();
    }

    /** Whether a value is a group of which every part was sent. */
    public static boolean isWholeGroup(MBeanValue value) {
        return value.kind() == MBeanValue.Kind.GROUP && !value.text().endsWith(" shown");
    }

    /** A value as a number, unless it is none, or is not finite. */
    public static Optional<BigDecimal> number(MBeanValue value) {
        try {
            return value.kind() == MBeanValue.Kind.NUMBER
                    ? Optional.of(new BigDecimal(value.text()))
                    : Optional.empty();
        } catch (NumberFormatException notFinite) {
            return Optional.empty();
        }
    }

    private static List<@Nullable MBeanValue> cellsOf(
            NodeTable.Row<MBeanValue> row, Map<String, NodeTable.Row<MBeanValue>> byId) {
        List<@Nullable MBeanValue> cells = new ArrayList<>();
        for (int column = 0; column < row.cells().size(); column++) {
            MBeanValue cell = row.cells().get(column);
            if (cell == null) {
                cells.add(
                        isUnknown(row.first(), column, byId)
                                ? like(row.first(), MBeanValue.Kind.PROBLEM, "Not read.")
                                : null);
            } else {
                cells.add(plainIfClear(cell, row));
            }
        }
        return cells;
    }

    /** Drops the fingerprint, unless another node's value reads alike and is not the same. */
    private static MBeanValue plainIfClear(MBeanValue value, NodeTable.Row<MBeanValue> row) {
        boolean clear = value.fingerprint().isEmpty()
                || row.present()
                        .allMatch(other -> !other.text().equals(value.text())
                                || other.fingerprint().equals(value.fingerprint()));
        return clear ? like(value, value.kind(), value.text()) : value;
    }

    /** A node that could not read the whole, or sent only some of it, does not say that it lacks a part. */
    private static boolean isUnknown(MBeanValue part, int column, Map<String, NodeTable.Row<MBeanValue>> byId) {
        return Stream.concat(Stream.of(idOf(part.mbean(), List.of(""))), ancestorsOf(part).stream())
                .flatMap(id -> Stream.ofNullable(byId.get(id)))
                .flatMap(above -> Stream.ofNullable(above.cells().get(column)))
                .anyMatch(above -> above.kind() == MBeanValue.Kind.PROBLEM
                        || (above.kind() == MBeanValue.Kind.GROUP && !isWholeGroup(above)));
    }

    private static MBeanValue like(MBeanValue value, MBeanValue.Kind kind, String text) {
        return new MBeanValue(value.mbean(), value.path(), kind, text, "", value.writable());
    }

    private static String idOf(String mbean, List<String> path) {
        return mbean + '\0' + String.join("\0", path);
    }
}
