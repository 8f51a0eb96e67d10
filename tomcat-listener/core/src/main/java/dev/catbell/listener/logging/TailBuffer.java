package dev.catbell.listener.logging;

import dev.catbell.api.logging.LogLine;
import dev.catbell.api.logging.TailBatch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The newest log lines that fit a number of bytes. Its lock is held only to add or copy references. */
final class TailBuffer {
    private final long mostBytes;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private long bytes;
    private long newest;

    private record Entry(LogLine line, long bytes) {}

    /** A buffer whose lines are numbered on from an earlier one's. */
    TailBuffer(long last, long mostBytes) {
        newest = last;
        this.mostBytes = mostBytes;
    }

    void add(CapturedEvent event) {
        String trace = event.trace();
        long size = CapturedEvent.bytesOf(event.line(0, trace));
        synchronized (this) {
            entries.add(new Entry(event.line(newest + 1, trace), size));
            newest++;
            bytes += size;
            while (bytes > mostBytes) {
                bytes -= entries.remove().bytes();
            }
        }
    }

    synchronized long newest() {
        return newest;
    }

    /** The lines that followed a given one. */
    synchronized TailBatch after(long after) {
        List<LogLine> lines = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.line().sequence() > after) {
                lines.add(entry.line());
            }
        }
        return new TailBatch(lines, newest, newest - after - lines.size());
    }
}
