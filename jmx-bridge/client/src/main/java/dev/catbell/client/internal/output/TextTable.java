package dev.catbell.client.internal.output;

import dev.catbell.client.internal.listing.NodeSetNames;
import dev.catbell.client.internal.listing.ValueGroup;
import dev.catbell.client.internal.text.PrintableText;
import dev.catbell.client.table.NodeTable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Columns of text under a header. */
public final class TextTable {
    /** One longer cell only pushes its own row along. */
    private static final int WIDEST = 72;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");

    private final List<String> header;
    private final List<Function<NodeSetNames, List<String>>> rows = new ArrayList<>();

    public TextTable(String... header) {
        this.header = List.of(header);
    }

    /**
     * A table of what several nodes say. Where they agree, a thing takes one line. Where they differ, it takes one for
     * each variant, the most common first, marked with a star and followed by its nodes or their group.
     *
     * @param cells the text of one thing; the first {@code keyColumns} of them name it
     */
    public static <V> TextTable of(
            NodeTable<V> table, int keyColumns, Function<V, List<String>> cells, String... header) {
        boolean anyDiffers = table.rows().stream().anyMatch(NodeTable.Row::differs);
        TextTable text =
                new TextTable(anyDiffers ? marked(" ", List.of(header), "NODES").toArray(String[]::new) : header);
        for (NodeTable.Row<V> row : table.rows()) {
            List<String> first = cells.apply(row.first());
            if (!row.differs()) {
                text.addNamingNodes(names -> anyDiffers ? marked(" ", first, "") : first);
                continue;
            }
            List<String> absent = new ArrayList<>(first.subList(0, keyColumns));
            absent.add("(absent)");
            absent.addAll(Collections.nCopies(first.size() - absent.size(), ""));
            for (ValueGroup<V> group : ValueGroup.of(table.columns(), row, cells)) {
                text.addNamingNodes(names -> marked(
                        "*", group.cell().map(cells).orElse(absent), names.among(group.nodes(), table.columns())));
            }
        }
        return text;
    }

    /** A time in this machine's zone, to the second; "never" for 0. */
    public static String time(long epochMillis) {
        return epochMillis == 0
                ? "never"
                : TIME.format(Instant.ofEpochMilli(epochMillis).atZone(ZoneId.systemDefault()));
    }

    public void add(String... cells) {
        addNamingNodes(names -> List.of(cells));
    }

    /** Adds a row that tells of sets of nodes, whose groups are known only when the table is printed. */
    public void addNamingNodes(Function<NodeSetNames, List<String>> cells) {
        rows.add(cells);
    }

    /** Prints the table or, if it has no row, the sentence as a warning. */
    public void print(Page page, String whenEmpty) {
        print(page, whenEmpty, NodeSetNames.WITHOUT_GROUPS);
    }

    /** The same, with the words for sets of nodes. */
    public void print(Page page, String whenEmpty, NodeSetNames names) {
        if (rows.isEmpty()) {
            page.warn(whenEmpty);
            return;
        }
        List<List<String>> lines = Stream.concat(
                        Stream.of(header), rows.stream().map(row -> row.apply(names)))
                .map(row -> row.stream().map(TextTable::oneLine).toList())
                .toList();
        int[] widths = new int[header.size()];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .filter(width -> width <= WIDEST)
                        .max()
                        .orElse(0));
        for (List<String> line : lines) {
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                text.append(line.get(column))
                        .append(" "
                                .repeat(Math.max(
                                                0,
                                                widths[column]
                                                        - line.get(column).length())
                                        + 2));
            }
            page.say(text.toString().stripTrailing());
        }
    }

    private static List<String> marked(String mark, List<String> cells, String last) {
        List<String> line = new ArrayList<>(cells);
        line.set(0, mark + " " + line.get(0));
        line.add(last);
        return line;
    }

    private static String oneLine(String cell) {
        return PrintableText.of(cell.replace("\r", "\\r").replace("\n", "\\n").replace("\t", "\\t"));
    }
}
