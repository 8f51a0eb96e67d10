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
 * @param times how often its node has logged the same in a row; the event is the last of them
 * @param searchText the whole event's, so that a filter keeps its lines together
 */
record TailRow(long number, int part, TailLine event, String text, long times, String searchText) {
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
                1,
                TextFilter.searchText(
                        Stream.of(event.node(), line.thread(), line.logger(), line.message(), line.trace())));
    }

    List<?> id() {
        return List.of(number, part);
    }

    /** Whether it differs from another in no more than its time and thread. */
    boolean repeats(TailRow other) {
        LogLine line = event.line();
        LogLine earlier = other.event.line();
        return line.message().equals(earlier.message())
                && line.level().equals(earlier.level())
                && line.logger().equals(earlier.logger())
                && line.trace().equals(earlier.trace());
    }

    /** This row in the place of one that it repeats, whose selection and fold it keeps. */
    TailRow after(TailRow earlier) {
        return new TailRow(earlier.number, 0, event, text, earlier.times + 1, searchText);
    }

    /** As a log file would have it. */
    String format() {
        return event.format(true) + (times > 1 ? "\n(" + times + " times in a row)" : "");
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
                        (index == 0 ? UNFOLDED : "") + lines.get(index).replace("\t", "  "),
                        times,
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
