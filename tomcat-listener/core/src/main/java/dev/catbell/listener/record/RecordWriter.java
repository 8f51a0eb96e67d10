package dev.catbell.listener.record;

import dev.catbell.api.record.RecordedEvent;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.record.RowCodec;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.host.Budget;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes a record's rows, masked. What the disk or a ration refuses is lost, and the record says so as soon as it can. */
public final class RecordWriter {
    private static final long BETWEEN_NOTES_MILLIS = TimeUnit.HOURS.toMillis(1);

    /** With the streams' shares, the open rows stay within the record's size. */
    private static final int OPEN_PERCENT = 2;

    /** Windows refuses to replace a file while somebody reads it, which is soon over. */
    private static final long PASSING_MILLIS = TimeUnit.SECONDS.toMillis(10);

    private final RecordFolder folder;
    private final long total;
    private final UnaryOperator<String> mask;
    private final Map<RecordStream, StreamWriter> streams = new EnumMap<>(RecordStream.class);
    private final Map<RecordStream, Long> rationNoted = new EnumMap<>(RecordStream.class);
    private final Map<Class<?>, RowCodec<?>> codecs = new HashMap<>();
    private long failingSince;
    private long openFailingSince;
    private volatile String problem = "";
    private volatile String openProblem = "";

    /** A row that may still change. */
    record OpenRow(RecordStream stream, Record content) {}

    /** {@code total} is the record's size in bytes. */
    public RecordWriter(RecordFolder folder, long total, UnaryOperator<String> mask) {
        this.folder = folder;
        this.total = total;
        this.mask = mask;
    }

    /** Why the last row or the open rows could not be written; empty if they were. */
    String problem() {
        return problem.isEmpty() ? openProblem : problem;
    }

    boolean hasPlenty(RecordStream stream, long now) {
        return writerOf(stream).hasPlenty(now);
    }

    /** Adds a row for good. */
    public void append(RecordStream stream, long now, Record content) {
        try {
            if (!writerOf(stream).append(now, fieldsOf(content))) {
                noteRation(stream, now);
            } else if (failingSince != 0) {
                note(
                        now,
                        failingSince,
                        "The record could not be written for " + Durations.formatMillis(now - failingSince),
                        problem);
                failingSince = 0;
                problem = "";
            }
        } catch (IOException e) {
            failingSince = failingSince == 0 ? now : failingSince;
            problem = explain(e);
        }
    }

    /** Replaces the open rows with as many of these as fit. It does not wait for the disk, since a kill loses nothing then. */
    void replaceOpen(long now, List<OpenRow> rows) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (OpenRow open : rows) {
            byte[] row = RecordFolder.row(open.stream(), now, fieldsOf(open.content()));
            if (bytes.size() + row.length <= Math.min(total / 100 * OPEN_PERCENT, Budget.RECORD.bytes())) {
                bytes.writeBytes(row);
            }
        }
        Path draft = folder.path().resolve("open.draft");
        try {
            AtomicFiles.createPrivateFolder(folder.path());
            Files.deleteIfExists(draft);
            Files.write(AtomicFiles.createPrivate(draft), bytes.toByteArray());
            Files.move(draft, folder.open(), StandardCopyOption.ATOMIC_MOVE);
            openFailingSince = 0;
            openProblem = "";
        } catch (IOException e) {
            // On a full disk, appends go on for minutes, until their file's last block is used up.
            openFailingSince = openFailingSince == 0 ? now : openFailingSince;
            openProblem = now - openFailingSince < PASSING_MILLIS ? "" : explain(e);
        }
    }

    private String explain(IOException failure) {
        return String.valueOf(
                FileErrors.explain("write", folder.path(), failure).getMessage());
    }

    private void noteRation(RecordStream stream, long now) throws IOException {
        if (now - rationNoted.getOrDefault(stream, 0L) > BETWEEN_NOTES_MILLIS) {
            rationNoted.put(stream, now);
            note(
                    now,
                    now,
                    "Some "
                            + (stream == RecordStream.EVENTS
                                    ? "findings"
                                    : stream == RecordStream.THREADS ? "thread summaries" : stream.word())
                            + " of this hour are left out",
                    "They came so fast that they would have pushed out the days before.");
        }
    }

    private void note(long now, long time, String title, String detail) throws IOException {
        writerOf(RecordStream.RUNS)
                .append(now, fieldsOf(new RecordedEvent(time, RecordedEvent.GAP, "", false, title, detail)));
    }

    private StreamWriter writerOf(RecordStream stream) {
        return streams.computeIfAbsent(stream, first -> new StreamWriter(folder, stream, total));
    }

    @SuppressWarnings("unchecked") // Each codec is stored under its own type.
    private <T extends Record> List<@Nullable String> fieldsOf(T content) {
        RowCodec<T> codec =
                (RowCodec<T>) codecs.computeIfAbsent(content.getClass(), type -> new RowCodec<>(content.getClass()));
        return codec.fieldsOf(content, mask);
    }
}
