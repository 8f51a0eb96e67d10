package dev.catbell.builder.state;

import dev.catbell.builder.recipe.FileSet;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names and content of a set of files at one moment. Every byte is read; dates decide nothing. */
public final class FileSnapshot {
    private static final int MAX_FILES = 500_000;
    private static final int FILES_PER_BATCH = 256;
    private static final Set<String> NEVER_TRACKED = Set.of(
            "node_modules",
            ".git",
            ".svn",
            ".hg",
            ".idea",
            ".DS_Store",
            ".angular",
            ".cache",
            ".parcel-cache",
            ".turbo",
            ".nx");

    private final Map<Path, FileTime> dates;
    private final SortedMap<String, String> contents = new TreeMap<>();

    private FileSnapshot(Map<Path, FileTime> dates) {
        this.dates = dates;
        List<Path> files = List.copyOf(dates.keySet());
        String[] sums = new String[files.size()];
        IntStream.rangeClosed(0, files.size() / FILES_PER_BATCH).parallel().forEach(batch -> {
            byte[] buffer = new byte[Checksums.BUFFER_BYTES];
            for (int i = batch * FILES_PER_BATCH; i < Math.min(sums.length, (batch + 1) * FILES_PER_BATCH); i++) {
                sums[i] = Checksums.of(files.get(i), buffer);
            }
        });
        for (int i = 0; i < sums.length; i++) {
            contents.put(files.get(i).toString(), sums[i]);
        }
    }

    public static FileSnapshot of(FileSet files) throws IOException {
        Map<Path, FileTime> found = new HashMap<>();
        for (Glob glob : files.included()) {
            Files.walkFileTree(
                    glob.base(),
                    Set.of(FileVisitOption.FOLLOW_LINKS),
                    Integer.MAX_VALUE,
                    new Collector(glob, files.excluded(), found));
        }
        return new FileSnapshot(found);
    }

    public String digest() {
        List<String> parts = new ArrayList<>(contents.keySet());
        parts.addAll(contents.values());
        return Digests.of(parts);
    }

    public int size() {
        return contents.size();
    }

    /** A file that was added, removed or changed since the earlier snapshot. */
    public Optional<String> differenceFrom(FileSnapshot earlier) {
        return Stream.concat(contents.keySet().stream(), earlier.contents.keySet().stream())
                .filter(file -> !Objects.equals(contents.get(file), earlier.contents.get(file)))
                .findFirst();
    }

    /** Whether any file was written since the earlier snapshot, even with the same bytes. */
    public boolean writtenSince(FileSnapshot earlier) {
        return !dates.equals(earlier.dates);
    }

    private static final class Collector extends SimpleFileVisitor<Path> {
        private final Glob included;
        private final List<Glob> excluded;
        private final Map<Path, FileTime> found;

        Collector(Glob included, List<Glob> excluded, Map<Path, FileTime> found) {
            this.included = included;
            this.excluded = excluded;
            this.found = found;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return isExcluded(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && included.matches(file) && !isExcluded(file)) {
                found.put(file, attributes.lastModifiedTime());
            }
            if (found.size() > MAX_FILES) {
                throw new CatbellException(included.base() + " holds more than the limit of 500,000 files."
                        + " Narrow \"inputs\" or \"outputs\" in catbell.json.");
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException failure) {
            boolean harmless = failure instanceof NoSuchFileException || failure instanceof FileSystemLoopException;
            if (!harmless && !isExcluded(file)) {
                found.put(file, FileTime.fromMillis(0));
            }
            return FileVisitResult.CONTINUE;
        }

        private boolean isExcluded(Path path) {
            for (Glob glob : excluded) {
                if (glob.matches(path)) {
                    return true;
                }
            }
            return NEVER_TRACKED.contains(String.valueOf(path.getFileName())) && !path.equals(included.base());
        }
    }
}
