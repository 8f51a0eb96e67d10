package dev.catbell.common.record;

import dev.catbell.common.changes.RecordFormat;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder of a record. A stream is a row of files, each named after the time of its first row. The rows that may
 * still change are in one further file, which is replaced as a whole. A row is a {@link RecordFormat} record: its stream,
 * the time when it was written, and its content.
 */
public record RecordFolder(Path path) {
    private static final String SUFFIX = ".rows";

    /** No file of the node's own is near this size. */
    private static final int LARGEST_FILE = 2 << 20;

    /** One file of a stream. */
    public record Segment(Path file, long begins) {}

    /** The record in a node's state folder. */
    public static RecordFolder in(Path stateFolder) {
        return new RecordFolder(stateFolder.resolve("record"));
    }

    /** The file with the open rows. */
    public Path open() {
        return path.resolve("open" + SUFFIX);
    }

    /** Where a stream's rows go from this time on. */
    public Segment segment(RecordStream stream, long begins) {
        return new Segment(path.resolve(stream.word() + "-" + begins + SUFFIX), begins);
    }

    /** A stream's files, oldest first. */
    public List<Segment> segments(RecordStream stream) {
        return segments(stream, Folders.list(path));
    }

    /** The files that may hold rows from this time on, oldest first. The open rows come last, as if they began never. */
    public List<Segment> reaching(RecordStream stream, long from) {
        List<Segment> files = new ArrayList<>(segments(stream));
        while (files.size() > 1 && files.get(1).begins() < from) {
            files.remove(0);
        }
        files.add(new Segment(open(), Long.MAX_VALUE));
        return files;
    }

    /** The time of the oldest start or figures; 0 if there are none. */
    public long begins() {
        List<Path> files = Folders.list(path);
        return Stream.of(RecordStream.RUNS, RecordStream.TREND, RecordStream.FIGURES)
                .flatMap(stream -> segments(stream, files).stream())
                .mapToLong(Segment::begins)
                .min()
                .orElse(0);
    }

    /** The node's last sign of life, if one can be read. */
    public Optional<LastSign> lastSign() {
        return read(open(), RecordStream.SIGN, 0, new RowCodec<>(LastSign.class)::read).items().stream()
                .findFirst();
    }

    /** The rows of one file. One that cannot be read counts as one damaged row, and one that is gone as empty. */
    public static <T> RecordFormat.Read<T> read(
            Path file, RecordStream stream, long from, Function<RecordFormat.Fields, T> content) {
        try (InputStream in = Files.newInputStream(file)) {
            return parse(in.readNBytes(LARGEST_FILE), stream, from, content);
        } catch (NoSuchFileException madeRoom) {
            return new RecordFormat.Read<>(List.of(), 0);
        } catch (IOException unreadable) {
            return new RecordFormat.Read<>(List.of(), 1);
        }
    }

    /** The content of a stream's rows from some time on. */
    public static <T> RecordFormat.Read<T> parse(
            byte[] rows, RecordStream stream, long from, Function<RecordFormat.Fields, T> content) {
        String word = stream.word();
        RecordFormat.Read<Optional<T>> all = RecordFormat.decode(
                rows,
                fields -> fields.text().equals(word) && fields.number() >= from
                        ? Optional.of(content.apply(fields))
                        : Optional.empty());
        return new RecordFormat.Read<>(
                all.items().stream().flatMap(Optional::stream).toList(), all.damaged());
    }

    /** One row, as it is written. */
    public static byte[] row(RecordStream stream, long time, List<@Nullable String> content) {
        List<@Nullable String> fields = new ArrayList<>(List.of(stream.word(), Long.toString(time)));
        fields.addAll(content);
        return RecordFormat.encode(List.of(fields));
    }

    private List<Segment> segments(RecordStream stream, List<Path> files) {
        Pattern name = Pattern.compile(stream.word() + "-(\\d{1,18})" + Pattern.quote(SUFFIX));
        return files.stream()
                .map(file -> name.matcher(Folders.name(file)))
                .filter(Matcher::matches)
                .map(found -> segment(stream, Long.parseLong(found.group(1))))
                .sorted(Comparator.comparingLong(Segment::begins))
                .toList();
    }
}
