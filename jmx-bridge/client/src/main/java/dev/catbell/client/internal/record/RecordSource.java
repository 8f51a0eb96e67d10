package dev.catbell.client.internal.record;

import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.record.RecordStatus;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.common.record.RecordStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Where a record's rows come from. */
interface RecordSource {
    RecordStatus status();

    /** A stream's rows that were written from some time on, oldest first. */
    <T> RecordFormat.Read<T> rows(RecordStream stream, long from, Function<RecordFormat.Fields, T> content);

    /** Who changed what, oldest first. */
    List<JournalEntry> history();

    /** The end of the last run, if that was sudden and no later run has noted it. */
    Optional<RecordedEvent> unnotedDeath();
}
