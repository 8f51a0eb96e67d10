package dev.catbell.client.internal.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.record.RecordMXBean;
import dev.catbell.api.record.RecordPage;
import dev.catbell.api.record.RecordStatus;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.client.changes.HistoryLine;
import dev.catbell.client.nodes.Node;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The record as a running node gives it. */
record RunningRecord(Node node, RecordStatus status) implements RecordSource {
    @Override
    public <T> RecordFormat.Read<T> rows(RecordStream stream, long from, Function<RecordFormat.Fields, T> content) {
        List<T> items = new ArrayList<>();
        int damaged = 0;
        long position = 0;
        while (true) {
            RecordPage page = node.bean(RecordMXBean.class).read(stream.word(), from, position);
            RecordFormat.Read<T> read = RecordFolder.parse(page.rows().getBytes(UTF_8), stream, from, content);
            items.addAll(read.items());
            damaged += page.damaged() + read.damaged();
            if (page.next() <= position) {
                return new RecordFormat.Read<>(items, damaged);
            }
            position = page.next();
        }
    }

    @Override
    public List<JournalEntry> history() {
        return HistoryLine.fetch(node);
    }

    @Override
    public Optional<RecordedEvent> unnotedDeath() {
        return Optional.empty();
    }
}
