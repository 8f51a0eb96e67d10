package dev.catbell.client.internal.record;

import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.record.RecordStatus;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.common.changes.JournalNames;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.record.LastSign;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.record.RowCodec;
import dev.catbell.common.record.SuddenEnd;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The record of a node of this machine, read from its state folder.
 *
 * @param runs whether its process is still there, so that it has not died
 */
record FolderRecord(Path stateFolder, boolean runs) implements RecordSource {
    private static final int LARGEST_HISTORY_MEGABYTES = 64;

    @Override
    public RecordStatus status() {
        Optional<LastSign> sign = folder().lastSign();
        return new RecordStatus(
                true,
                System.currentTimeMillis(),
                folder().begins(),
                folder().path().toString(),
                sign.map(LastSign::logFile).orElse(""),
                sign.isPresent()
                        ? ""
                        : "Its last sign of life cannot be read, so Catbell cannot tell how it ended. The record belongs to the server's user.",
                sign.map(LastSign::fleeting).orElse(""),
                null);
    }

    @Override
    public <T> RecordFormat.Read<T> rows(RecordStream stream, long from, Function<RecordFormat.Fields, T> content) {
        List<T> items = new ArrayList<>();
        int damaged = 0;
        for (RecordFolder.Segment segment : folder().reaching(stream, from)) {
            RecordFormat.Read<T> read = RecordFolder.read(segment.file(), stream, from, content);
            items.addAll(read.items());
            damaged += read.damaged();
        }
        return new RecordFormat.Read<>(items, damaged);
    }

    @Override
    public List<JournalEntry> history() {
        Path file = stateFolder.resolve(JournalNames.HISTORY);
        return Files.exists(file)
                ? RecordFormat.decode(
                                TextFile.readBytes(file, LARGEST_HISTORY_MEGABYTES),
                                new RowCodec<>(JournalEntry.class)::read)
                        .items()
                : List.of();
    }

    @Override
    public Optional<RecordedEvent> unnotedDeath() {
        return folder().lastSign()
                .filter(sign -> !runs && sign.phase() != LastSign.Phase.ENDED)
                .map(sign -> {
                    SuddenEnd end = SuddenEnd.of(sign, -1);
                    return new RecordedEvent(sign.time(), RecordedEvent.DIED, "", true, end.title(), end.detail());
                });
    }

    private RecordFolder folder() {
        return RecordFolder.in(stateFolder);
    }
}
