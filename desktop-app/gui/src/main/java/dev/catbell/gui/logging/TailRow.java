package dev.catbell.gui.logging;

import dev.catbell.api.logging.LogLine;
import dev.catbell.client.logging.TailLine;
import dev.catbell.client.table.TextFilter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One row of the tail: an event's first line, or a further line of it once it is unfolded.
 *
 * @param number tells the event from all others
 * @param part 0 for the first line
 * @param searchText the whole event's, so that a filter keeps its lines together
 */
record TailRow(long number, int part, TailLine event, String text, String searchText) {
    private static final String FOLDED = "▸ ";
    private static final String UNFOLDED = "▾ ";

    static TailRow of(long number, TailLine event) {
        LogLine line = event.line();
        String first = linesOf(event).findFirst().orElse("");
        long more = linesOf(event).count() - 1;
        return new TailRow(
                number,
                0,
                event,
                more > 0 ? FOLDED + first + "  (+" + more + " lines)" : first,
                TextFilter.searchText(
                        Stream.of(event.node(), line.thread(), line.logger(), line.message(), line.trace())));
    }

    List<?> id() {
        return List.of(number, part);
    }

    /** This row and those of its further lines. */
    List<TailRow> unfolded() {
        List<String> lines = linesOf(event).toList();
        if (lines.size() < 2) {
            return List.of(this);
        }
        return IntStream.range(0, lines.size())
                .mapToObj(index -> new TailRow(
                        number,
                        index,
                        event,
                        (index == 0 ? UNFOLDED : "  ") + lines.get(index).replace("\t", "  "),
                        searchText))
                .toList();
    }

    /** For columns that only an event's first line fills. */
    String head(Function<TailLine, String> value) {
        return part == 0 ? value.apply(event) : "";
    }

    private static Stream<String> linesOf(TailLine event) {
        return Stream.concat(
                event.line().message().lines(), event.line().trace().lines());
    }
}
