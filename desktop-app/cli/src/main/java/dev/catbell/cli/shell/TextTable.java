package dev.catbell.cli.shell;

import dev.catbell.client.table.NodeTable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Columns of text under a header. */
public final class TextTable {
    /** One longer cell only pushes its own row along. */
    private static final int WIDEST = 72;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");

    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... header) {
        this.header = List.of(header);
    }

    /**
     * A table of what several nodes say. Where they agree, a thing takes one line. Where they differ, it takes one for
     * each variant, marked with a star and followed by the nodes.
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
                text.rows.add(anyDiffers ? marked(" ", first, "") : first);
                continue;
            }
            List<String> absent = new ArrayList<>(first.subList(0, keyColumns));
            absent.add("(absent)");
            absent.addAll(Collections.nCopies(first.size() - absent.size(), ""));
            Map<List<String>, List<String>> variants = new LinkedHashMap<>();
            for (int column = 0; column < table.columns().size(); column++) {
                V cell = row.cells().get(column);
                variants.computeIfAbsent(cell == null ? absent : cells.apply(cell), key -> new ArrayList<>())
                        .add(table.columns().get(column));
            }
            variants.forEach((variant, nodes) -> text.rows.add(marked("*", variant, String.join(", ", nodes))));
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
        rows.add(List.of(cells));
    }

    /** Prints the table or, if it has no row, the sentence as a warning. */
    public void print(Terminal terminal, String whenEmpty) {
        if (rows.isEmpty()) {
            terminal.warn(whenEmpty);
            return;
        }
        List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream())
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
            terminal.say(text.toString().stripTrailing());
        }
    }

    private static List<String> marked(String mark, List<String> cells, String last) {
        List<String> line = new ArrayList<>(cells);
        line.set(0, mark + " " + line.get(0));
        line.add(last);
        return line;
    }

    private static String oneLine(String cell) {
        return Terminal.escapeControlCharacters(
                cell.replace("\r", "\\r").replace("\n", "\\n").replace("\t", "\\t"));
    }
}
