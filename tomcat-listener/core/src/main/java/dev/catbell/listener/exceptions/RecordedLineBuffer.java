package dev.catbell.listener.exceptions;

import dev.catbell.api.logging.LogLine;
import dev.catbell.listener.host.RequestValues;
import dev.catbell.listener.logging.LogLines;
import dev.catbell.listener.logging.LoggedEvent;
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
    private static final int MOST_CHARACTERS = 600_000;
    private static final Comparator<Deque<Entry>> FULLEST_THEN_OLDEST = Comparator.<Deque<Entry>>comparingInt(
                    Deque::size)
            .thenComparingLong(lines -> -lines.element().sequence());

    private final Map<GroupKey, Deque<Entry>> byGroup = new HashMap<>();
    private long sequence;
    private int count;
    private int characters;
    private long lastDropped;

    private record Entry(GroupKey group, long sequence, long time, int characters, Masked<LogLine> line) {}

    void add(GroupKey group, LoggedEvent event, String trace) {
        LogLine line = LogLines.of(++sequence, event, trace);
        int size = line.message().length()
                + trace.length()
                + line.logger().length()
                + line.thread().length();
        byGroup.computeIfAbsent(group, first -> new ArrayDeque<>())
                .add(new Entry(
                        group,
                        sequence,
                        line.time(),
                        size,
                        new Masked<>(() -> LogLines.masked(line, RequestValues::maskText))));
        count++;
        characters += size;
        while (count > MOST_LINES || characters > MOST_CHARACTERS) {
            dropOne();
        }
    }

    /** Oldest first. */
    List<Masked<LogLine>> lines() {
        return byGroup.values().stream()
                .flatMap(Deque::stream)
                .sorted(Comparator.comparingLong(Entry::sequence))
                .map(Entry::line)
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
        characters -= dropped.characters();
        lastDropped = Math.max(lastDropped, dropped.time());
    }
}
