package dev.catbell.listener.logging;

import dev.catbell.api.logging.LogLine;
import dev.catbell.api.logging.TailBatch;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The newest log lines. Logging threads never wait here, and masking is left to the reader. */
final class TailBuffer {
    static final int LINES = 4096;
    private static final int LONGEST_TRACE = 16_000;

    private final AtomicReferenceArray<LogLine> ring = new AtomicReferenceArray<>(LINES);
    private final AtomicLong newest;
    private final long first;

    /** A buffer whose lines are numbered on from an earlier one's. */
    TailBuffer(long last) {
        newest = new AtomicLong(last);
        first = last + 1;
    }

    void add(LoggedEvent event) {
        String trace = LogLines.shortened(Throwables.trace(event.thrown()), LONGEST_TRACE);

        long sequence = newest.incrementAndGet();
        LogLine line = LogLines.of(sequence, event, trace);
        // A thread that was held up for a whole round must not cover a newer line.
        ring.accumulateAndGet(
                indexOf(sequence),
                line,
                (old, fresh) -> old != null && old.sequence() > fresh.sequence() ? old : fresh);
    }

    long newest() {
        return newest.get();
    }

    /** The lines that followed a given one. */
    TailBatch after(long after) {
        long end = newest.get();
        long last = Math.max(after, Math.max(first - 1, end - LINES));
        long dropped = last - after;
        List<LogLine> lines = new ArrayList<>();
        while (last < end) {
            LogLine line = ring.get(indexOf(last + 1));
            if (line == null || line.sequence() <= last) {
                // Its writer has the number but has not stored the line yet.
                break;
            }
            last++;
            if (line.sequence() == last) {
                lines.add(line);
            } else {
                dropped++;
            }
        }
        return new TailBatch(
                lines.stream()
                        .map(line -> LogLines.masked(line, Secrets::maskInside))
                        .toList(),
                last,
                dropped);
    }

    private static int indexOf(long sequence) {
        return (int) (sequence % LINES);
    }
}
