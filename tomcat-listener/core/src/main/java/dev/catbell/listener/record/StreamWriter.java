package dev.catbell.listener.record;

import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Appends to one stream, and deletes its oldest file when it has outgrown its share. A rationed stream may write a quarter
 * of its share at once, and beyond that only so fast that a week fits.
 */
public final class StreamWriter {
    private static final int SEGMENTS = 16;

    /** A file is read as a whole, also on a small heap. */
    private static final long LARGEST_SEGMENT = 128 << 10;

    private static final double WEEK_MILLIS = TimeUnit.DAYS.toMillis(7);

    private final RecordFolder folder;
    private final RecordStream stream;
    private final long share;
    private final long segmentBytes;
    private final long burst;
    private double ration;
    private long rationedAt;
    private RecordFolder.@Nullable Segment current;

    /** {@code total} is the size of the whole record. */
    public StreamWriter(RecordFolder folder, RecordStream stream, long total) {
        this.folder = folder;
        this.stream = stream;
        share = stream.bytesOf(total);
        segmentBytes = Math.min(LARGEST_SEGMENT, share / SEGMENTS);
        burst = share / 4;
        ration = burst;
        // A server that keeps restarting must not get a new ration each time.
        for (RecordFolder.Segment segment : folder.segments(stream)) {
            refill(segment.begins());
            ration = Math.max(0, ration - segment.file().toFile().length());
            current = segment;
        }
    }

    /** Whether there is room for details as well. */
    boolean hasPlenty(long now) {
        refill(now);
        return ration > burst / 2.0;
    }

    /** Appends a row, and tells whether the ration allowed that. */
    public boolean append(long now, List<@Nullable String> content) throws IOException {
        byte[] row = RecordFolder.row(stream, now, content);
        refill(now);
        if (stream.isRationed() && row.length > ration) {
            return false;
        }
        RecordFolder.Segment last = current;
        long length = last == null ? 0 : last.file().toFile().length();
        if (last == null || length == 0 || length + row.length > segmentBytes) {
            makeRoom(Math.max(segmentBytes, row.length));
            // The clock may have been set back.
            RecordFolder.Segment next = folder.segment(stream, last == null ? now : Math.max(now, last.begins() + 1));
            AtomicFiles.writePrivate(next.file(), row);
            current = next;
        } else {
            Files.write(last.file(), row, StandardOpenOption.APPEND);
        }
        ration -= row.length;
        return true;
    }

    private void refill(long now) {
        double perMillisecond = (share - burst - 2 * segmentBytes) / WEEK_MILLIS;
        ration = Math.min((double) burst, ration + Math.max(0, now - rationedAt) * perMillisecond);
        rationedAt = now;
    }

    private void makeRoom(long wanted) throws IOException {
        List<RecordFolder.Segment> segments = folder.segments(stream);
        long bytes = wanted;
        for (int index = segments.size() - 1; index >= 0; index--) {
            bytes += segments.get(index).file().toFile().length();
            if (bytes > share) {
                Files.deleteIfExists(segments.get(index).file());
            }
        }
    }
}
