package dev.catbell.client.internal.readings;

import dev.catbell.client.nodes.Observed;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The forms that the report's files share. */
final class ReportText {

    private ReportText() {}

    /** A text after what the node cannot tell. */
    static String withCaveats(Observed<?> observed, String text) {
        return observed.caveats().stream().map(caveat -> caveat + "\n").collect(Collectors.joining()) + text;
    }

    /** A line for each item. That there is none is said only of a node that has told all that it has. */
    static <T> String lines(Observed<?> observed, List<T> items, Function<T, String> line) {
        return lines(observed.caveats().isEmpty(), items, line);
    }

    static <T> String lines(boolean certain, List<T> items, Function<T, String> line) {
        if (items.isEmpty()) {
            return certain ? "None." : "Cannot tell.";
        }
        return items.stream().map(line).collect(Collectors.joining("\n"));
    }

    static String time(long epochMillis) {
        return Instant.ofEpochMilli(epochMillis).truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
