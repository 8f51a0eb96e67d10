package dev.catbell.listener.code;

import dev.catbell.common.files.FileTimes;
import dev.catbell.common.files.Folders;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The files of one place as they were at a start, in 24 bytes each and without their names. A file is read again only
 * when its size or one of its times has changed since the last look.
 */
final class FileChecksums {
    static final int BYTES_OF_EACH = 24;

    /** A larger file goes by its size and time. */
    private static final long LARGEST_READ = 16 << 20;

    private static final int DEEPEST = 32;
    private static final int MOST_VISITED = 200_000;

    private final Place place;

    /** Sorted digests of the names. The lowest bit is set for a file that is served as it is. */
    private final long[] keys;

    private final int[] original;
    private final long[] lastStamp;
    private final int[] lastChecksum;
    private final long newestCode;
    private final @Nullable String writtenLate;

    /** Hears of a file that differs. A removed one has no name, only whether it was served as it is. */
    interface Differences {
        void changed(String name);

        void removed(boolean served);
    }

    /** There are more files than the listener has room for. */
    static final class TooMany extends IOException {
        private static final long serialVersionUID = 1;

        TooMany(Path path) {
            super(path + " has more files than the listener has room to remember");
        }
    }

    private interface Visitor {
        void file(String name, Path file, BasicFileAttributes attributes) throws IOException;
    }

    private FileChecksums(Place place, List<long[]> rows, long newestCode, @Nullable String writtenLate) {
        this.place = place;
        this.newestCode = newestCode;
        this.writtenLate = writtenLate;
        rows.sort(Comparator.comparingLong(row -> row[0]));
        keys = rows.stream().mapToLong(row -> row[0]).toArray();
        lastStamp = rows.stream().mapToLong(row -> row[1]).toArray();
        original = rows.stream().mapToInt(row -> (int) row[2]).toArray();
        lastChecksum = original.clone();
    }

    /**
     * Reads a place.
     *
     * @param began when the start began; a file that is younger may not be the one that was loaded
     * @param room how many files it may remember
     */
    static FileChecksums of(Place place, long began, int room) throws IOException {
        List<long[]> rows = new ArrayList<>();
        long[] newest = {0};
        List<String> late = new ArrayList<>();

        walk(place, (name, file, attributes) -> {
            if (name.endsWith(".class")) {
                newest[0] = Math.max(newest[0], attributes.lastModifiedTime().toMillis());
            } else if (Archives.isArchive(name) && file.equals(place.path())) {
                newest[0] = Archives.builtAt(file, attributes.lastModifiedTime());
            }
            if (late.isEmpty()
                    && !place.unpacked()
                    && !place.isPublic(name)
                    && FileTimes.lastChangedMillis(file) > began) {
                late.add(name);
            }
            if (rows.size() >= room) {
                throw new TooMany(place.path());
            }
            rows.add(new long[] {keyOf(place, name), stampOf(file, attributes), checksumOf(file, attributes)});
        });
        return new FileChecksums(place, rows, place.unpacked() ? 0 : newest[0], late.isEmpty() ? null : late.get(0));
    }

    /** Reads the entries of an archive, or gives nothing if there are too many. */
    static Optional<FileChecksums> ofEntries(Place archive, int room) throws IOException {
        List<long[]> rows = new ArrayList<>();
        Archives.list(archive.path(), (name, checksum) -> {
            if (rows.size() <= room) {
                rows.add(new long[] {keyOf(archive, name), 0, checksum});
            }
        });
        return rows.size() > room ? Optional.empty() : Optional.of(new FileChecksums(archive, rows, 0, null));
    }

    Place place() {
        return place;
    }

    int size() {
        return keys.length;
    }

    long newestCode() {
        return newestCode;
    }

    /** A file that was written between the beginning of the start and the reading. */
    Optional<String> writtenLate() {
        return Optional.ofNullable(writtenLate);
    }

    void compare(Differences differences) throws IOException {
        BitSet seen = new BitSet();
        walk(place, (name, file, attributes) -> {
            int index = Arrays.binarySearch(keys, keyOf(place, name));
            long stamp = stampOf(file, attributes);
            if (index >= 0 && lastStamp[index] != stamp) {
                lastChecksum[index] = checksumOf(file, attributes);
                lastStamp[index] = stamp;
            }
            note(index, index < 0 ? 0 : lastChecksum[index], name, seen, differences);
        });
        noteRemoved(seen, differences);
    }

    /** For what {@link #ofEntries} has read. */
    void compareEntries(Differences differences) throws IOException {
        BitSet seen = new BitSet();
        Archives.list(
                place.path(),
                (name, checksum) ->
                        note(Arrays.binarySearch(keys, keyOf(place, name)), checksum, name, seen, differences));
        noteRemoved(seen, differences);
    }

    private void note(int index, int checksum, String name, BitSet seen, Differences differences) {
        if (index >= 0) {
            seen.set(index);
        }
        if (index < 0 || checksum != original[index]) {
            differences.changed(name);
        }
    }

    private void noteRemoved(BitSet seen, Differences differences) {
        for (int index = seen.nextClearBit(0); index < keys.length; index = seen.nextClearBit(index + 1)) {
            differences.removed((keys[index] & 1) == 1);
        }
    }

    private static void walk(Place place, Visitor visitor) throws IOException {
        Path root = place.path();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), DEEPEST, new SimpleFileVisitor<>() {
            private int visited;

            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                String name = Folders.name(folder);
                return !folder.equals(root) && (name.startsWith(".") || name.equals("node_modules"))
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (++visited > MOST_VISITED) {
                    throw new TooMany(root);
                }
                String name = file.equals(root)
                        ? Folders.name(file)
                        : root.relativize(file).toString().replace(File.separatorChar, '/');
                if (attributes.isRegularFile() && place.counts(name)) {
                    visitor.file(name, file, attributes);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
                if (cause instanceof NoSuchFileException || cause instanceof FileSystemLoopException) {
                    return FileVisitResult.CONTINUE;
                }
                throw cause;
            }
        });
    }

    private static int checksumOf(Path file, BasicFileAttributes attributes) {
        try {
            if (Archives.isArchive(Folders.name(file))) {
                return Archives.checksum(file);
            }
            if (attributes.size() <= LARGEST_READ) {
                try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
                    in.transferTo(OutputStream.nullOutputStream());
                    return (int) in.getChecksum().getValue();
                }
            }
        } catch (IOException | IllegalArgumentException halfWritten) {
            // It differs from any whole version, and is read again when the writing has gone on.
        }
        return Objects.hash(attributes.size(), attributes.lastModifiedTime());
    }

    private static long stampOf(Path file, BasicFileAttributes attributes) {
        return (attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS) * 31 + attributes.size()) * 1_000_003
                + FileTimes.lastChangedMillis(file);
    }

    private static long keyOf(Place place, String name) {
        long digest = 0xcbf29ce484222325L;
        for (int index = 0; index < name.length(); index++) {
            digest = (digest ^ name.charAt(index)) * 0x100000001b3L;
        }
        boolean served = place.isPublic(name)
                || place.onClassPath(name).filter(ServedFiles::isBootsStatic).isPresent();
        return (digest << 1) | (served ? 1 : 0);
    }
}
