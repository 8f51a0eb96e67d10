package dev.catbell.builder.state;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.recipe.FileSet;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The names and content of a set of files at one moment. Every byte is read; dates decide nothing. */
public final class FileSnapshot {
    private record Content(String checksum, FileTime date) {}

    private final Map<String, Content> files;
    private final List<String> names;

    private FileSnapshot(Map<String, Content> files) {
        this.files = files;
        this.names = files.keySet().stream().sorted().toList();
    }

    public static FileSnapshot of(FileSet files) {
        Map<String, Content> found = new ConcurrentHashMap<>();
        Map<Thread, byte[]> buffers = new ConcurrentHashMap<>();
        FileWalk.over(files, (file, attributes) -> {
            // A compiler's state says nothing about the result, and changes whenever the compiler runs.
            if (!CompilerState.isIn(file)) {
                byte[] buffer =
                        buffers.computeIfAbsent(Thread.currentThread(), thread -> new byte[Checksums.BUFFER_BYTES]);
                found.put(
                        FileNames.of(file),
                        new Content(
                                Checksums.of(file, buffer),
                                attributes == null ? FileTime.fromMillis(0) : attributes.lastModifiedTime()));
            }
        });
        return new FileSnapshot(found);
    }

    public String digest() {
        List<String> parts = new ArrayList<>(names);
        names.forEach(name -> parts.add(checksumOf(name)));
        return Digests.of(parts);
    }

    public int size() {
        return files.size();
    }

    /** A file that was added, removed or changed since the earlier snapshot. */
    public Optional<String> differenceFrom(FileSnapshot earlier) {
        return Stream.concat(names.stream(), earlier.names.stream())
                .filter(name -> !checksumOf(name).equals(earlier.checksumOf(name)))
                .findFirst();
    }

    /** Whether any file was written since the earlier snapshot, even with the same bytes. */
    public boolean writtenSince(FileSnapshot earlier) {
        return !files.equals(earlier.files);
    }

    private String checksumOf(String name) {
        Content content = files.get(name);
        return content == null ? "" : content.checksum();
    }
}
