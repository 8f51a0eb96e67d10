package dev.catbell.gui.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows as text for a spreadsheet, in which no cell can act as a formula. */
enum DelimitedText {
    CSV(',', "\r\n"),
    TABS('\t', "\n");

    /** Some spreadsheets also split at semicolons, and trim before they judge. */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\"]*+[=+\\-@＝＋－＠])");

    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?");

    private final char separator;
    private final String lineEnd;

    DelimitedText(char separator, String lineEnd) {
        this.separator = separator;
        this.lineEnd = lineEnd;
    }

    /** A line of titles, and a line for each row. */
    <R> String table(List<Column<R>> columns, List<R> rows) {
        return line(columns.stream().map(column -> column.title)) + lineEnd + rows(columns, rows) + lineEnd;
    }

    /** A line for each row. */
    <R> String rows(List<Column<R>> columns, List<R> rows) {
        return rows.stream()
                .map(row -> line(columns.stream().map(column -> column.text.apply(row))))
                .collect(Collectors.joining(lineEnd));
    }

    private String line(Stream<String> cells) {
        return cells.map(this::cell).collect(Collectors.joining(String.valueOf(separator)));
    }

    private String cell(String value) {
        String text =
                NUMBER.matcher(value).matches() ? value : FORMULA.matcher(value).replaceAll("$1'");
        boolean quoted = text.chars().anyMatch(c -> c == separator || c == '"' || c == '\n' || c == '\r' || c == '\t');
        return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
