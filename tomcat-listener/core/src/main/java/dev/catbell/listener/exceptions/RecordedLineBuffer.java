package dev.catbell.listener.exceptions;

import dev.catbell.api.logging.LogLine;
import dev.catbell.listener.logging.CapturedEvent;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The newest lines. The group with the most lines makes room, so that a storm does not push out all else. Not thread-safe. */
final class RecordedLineBuffer {
    static final int MOST_LINES = 500;
    private static final Comparator<Deque<Entry>> FULLEST_THEN_OLDEST = Comparator.<Deque<Entry>>comparingInt(
                    Deque::size)
            .thenComparingLong(lines -> -lines.element().line().sequence());

    private final Map<GroupKey, Deque<Entry>> byGroup = new HashMap<>();
    private final long mostBytes;
    private long sequence;
    private int count;
    private long bytes;
    private long lastDropped;

    private record Entry(GroupKey group, long bytes, LogLine line) {}

    RecordedLineBuffer(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    void add(GroupKey group, CapturedEvent event, String trace) {
        LogLine line = event.line(++sequence, trace);
        long size = CapturedEvent.bytesOf(line);
        byGroup.computeIfAbsent(group, first -> new ArrayDeque<>()).add(new Entry(group, size, line));
        count++;
        bytes += size;
        while (count > MOST_LINES || bytes > mostBytes) {
            dropOne();
        }
    }

    /** Oldest first. */
    List<LogLine> lines() {
        return byGroup.values().stream()
                .flatMap(Deque::stream)
                .map(Entry::line)
                .sorted(Comparator.comparingLong(LogLine::sequence))
                .toList();
    }

    long lastDropped() {
        return lastDropped;
    }

    private void dropOne() {
        Deque<Entry> lines = Collections.max(byGroup.values(), FULLEST_THEN_OLDEST);
        Entry dropped = lines.remove();
        if (lines.isEmpty()) {
            byGroup.remove(dropped.group());
        }
        count--;
        bytes -= dropped.bytes();
        lastDropped = Math.max(lastDropped, dropped.line().time());
    }
}
