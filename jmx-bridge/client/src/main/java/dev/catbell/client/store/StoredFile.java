package dev.catbell.client.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.UnaryOperator;

/**
 * A versioned JSON file that the window and the command line may both change. An update holds a lock across
 * processes, so that neither loses the other's edit.
 *
 * @param <T> the record that it holds
 */
public final class StoredFile<T> {
    private final Path file;
    private final Class<T> type;
    private final int version;
    private final T empty;

    /** {@code empty} is the content of a file that does not exist yet. */
    public StoredFile(Path file, Class<T> type, int version, T empty) {
        this.file = file;
        this.type = type;
        this.version = version;
        this.empty = empty;
    }

    /** The content as it is on disk now. */
    public T read() {
        if (!Files.exists(file)) {
            return empty;
        }
        return PlainRecords.read(TextFile.read(file, JsonFiles.MAX_MEGABYTES).text(), type, version)
                .orElseGet(() -> JsonFiles.read(file, type, version, warning -> {}));
    }

    /** Replaces the content, and gives the new one. */
    public T update(UnaryOperator<T> edit) {
        Path lock = file.resolveSibling("." + file.getFileName() + ".lock");
        // A file lock belongs to the whole process, so threads take their turns first.
        synchronized (StoredFile.class) {
            try {
                AtomicFiles.createPrivateFolder(
                        requireNonNull(lock.toAbsolutePath().getParent()));
                try (FileChannel channel =
                        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                    channel.lock();
                    T before = read();
                    T after = edit.apply(before);
                    // Texts are compared, because linking a record's equals would take longer.
                    String text = text(after);
                    if (!text.equals(text(before))) {
                        AtomicFiles.writePrivate(file, text.getBytes(UTF_8));
                    }
                    return after;
                }
            } catch (IOException e) {
                throw FileErrors.explain("write", file, e);
            }
        }
    }

    private String text(T content) {
        return PlainRecords.text(content, version).orElseGet(() -> JsonFiles.text(content, version));
    }
}
