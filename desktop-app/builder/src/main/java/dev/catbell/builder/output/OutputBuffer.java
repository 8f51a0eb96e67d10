package dev.catbell.builder.output;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The newest 50,000 lines of a build, or fewer if they are long, and its first 500 errors. Any thread may use it.
 *
 * <p>A screen polls it: {@code page = buffer.read(cursor, 2000); cursor = page.cursor();}, starting from 0.
 */
public final class OutputBuffer {
    /** The most lines that are kept. */
    public static final int MAX_LINES = 50_000;

    private static final int MAX_WEIGHT = 12_000_000;
    private static final int SPAN_WEIGHT = 64;
    private static final int MAX_PROBLEMS = 500;

    private final @Nullable OutputLine[] ring = new OutputLine[MAX_LINES];
    private final List<OutputLine> problems = new ArrayList<>();
    private long first;
    private long end;
    private long weight;

    /**
     * What a read gave.
     *
     * @param lines oldest first
     * @param dropped how many lines between the cursor and these are no longer kept
     * @param cursor where the next read goes on
     */
    public record Page(List<OutputLine> lines, long dropped, long cursor) {}

    /** Numbers a line and keeps it, dropping the oldest to make room. */
    public synchronized OutputLine add(String lane, boolean note, List<Span> spans, Optional<Problem> problem) {
        OutputLine line = new OutputLine(end, lane, note, spans, problem);
        weight += weigh(line);
        while (first < end && (end - first == MAX_LINES || weight > MAX_WEIGHT)) {
            weight -= weigh(at(first));
            ring[slot(first++)] = null;
        }
        ring[slot(end++)] = line;
        if (problem.isPresent() && problems.size() < MAX_PROBLEMS) {
            problems.add(line);
        }
        return line;
    }

    /** At most {@code limit} lines, from the one numbered {@code cursor} or else the oldest that is kept. */
    public synchronized Page read(long cursor, int limit) {
        long from = Math.min(Math.max(cursor, first), end);
        long to = Math.min(end, from + Math.max(0, limit));
        return new Page(
                java.util.stream.LongStream.range(from, to).mapToObj(this::at).toList(),
                Math.max(0, from - cursor),
                to);
    }

    /** How many lines were ever added, which is the cursor of a reader that has seen them all. */
    public synchronized long end() {
        return end;
    }

    /** The lines that report an error, even those that were dropped since. */
    public synchronized List<OutputLine> problems() {
        return List.copyOf(problems);
    }

    private OutputLine at(long number) {
        return requireNonNull(ring[slot(number)]);
    }

    private static int slot(long number) {
        return (int) (number % MAX_LINES);
    }

    private static int weigh(OutputLine line) {
        int sum = 0;
        for (Span span : line.spans()) {
            sum += SPAN_WEIGHT + span.text().length();
        }
        return line.problem().isPresent() ? 3 * sum : sum;
    }
}
