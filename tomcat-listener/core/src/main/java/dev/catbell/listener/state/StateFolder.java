package dev.catbell.listener.state;

import dev.catbell.api.node.Hook;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The folder with the journal. Only one process at a time may write to it. */
public final class StateFolder implements AutoCloseable {
    private static final int LARGEST_FILE_MEGABYTES = 64;

    private final Supplier<Path> choice;
    private @Nullable Path chosen;
    private @Nullable FileChannel lock;
    private volatile boolean lastWriteWorked;

    /** The folder is chosen at its first use, and then stays. */
    public StateFolder(Supplier<Path> choice) {
        this.choice = choice;
    }

    /** Takes the first of these folders that no other process has, and keeps it. If none can be had, it is the first. */
    public synchronized Path claimFirstFree(List<Path> candidates) {
        for (Path candidate : candidates) {
            chosen = candidate;
            try {
                claim();
                return candidate;
            } catch (CatbellException taken) {
                // The next may be free.
            } catch (IOException reportedByTheHook) {
                return candidate;
            }
        }
        chosen = candidates.get(0);
        return chosen;
    }

    /** Whether the journal can be written. It writes a probe only while that is in doubt, since agents ask every second. */
    public Hook hook() {
        try {
            if (!lastWriteWorked || !Files.isWritable(folder())) {
                replace("probe", new byte[] {'\n'});
                Files.deleteIfExists(folder().resolve("probe"));
            }
            return new Hook("Journal", true, folder().toString());
        } catch (IOException | CatbellException e) {
            return new Hook(
                    "Journal",
                    false,
                    e.getMessage() + " Timed and kept changes are refused until then; stateDir names another folder.");
        }
    }

    /** A file's content; nothing if there is no such file. */
    public byte[] read(String name) {
        Path file = folder().resolve(name);
        return Files.exists(file) ? TextFile.readBytes(file, LARGEST_FILE_MEGABYTES) : new byte[0];
    }

    /** Replaces a file in one step. It is on the disk when this returns. */
    public synchronized void replace(String name, byte[] content) {
        try {
            lastWriteWorked = false;
            claim();
            AtomicFiles.writePrivate(folder().resolve(name), content);
            lastWriteWorked = true;
        } catch (IOException e) {
            throw FileErrors.explain("write", folder().resolve(name), e);
        }
        syncFolder();
    }

    /** Adds to a file, without waiting for the disk. */
    public synchronized void append(String name, byte[] content) {
        Path file = folder().resolve(name);
        if (!Files.exists(file)) {
            replace(name, content);
            return;
        }
        try {
            claim();
            Files.write(file, content, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
    }

    @Override
    public synchronized void close() {
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            lock = null;
        }
    }

    private synchronized Path folder() {
        if (chosen == null) {
            chosen = choice.get();
        }
        return chosen;
    }

    private void claim() throws IOException {
        if (lock != null) {
            return;
        }
        AtomicFiles.createPrivateFolder(folder());
        FileChannel channel =
                FileChannel.open(folder().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (isTaken(channel)) {
            channel.close();
            throw new CatbellException(
                    "Another running server keeps its journal in " + folder() + ". Give each server its own stateDir.");
        }
        lock = channel;
    }

    private static boolean isTaken(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException inThisJvm) {
            return true;
        } catch (IOException fileSystemHasNoLocks) {
            return false;
        }
    }

    /** Makes the renaming durable too. */
    private void syncFolder() {
        try (FileChannel channel = FileChannel.open(folder(), StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException notOnThisSystem) {
            // Windows cannot open a folder, and journals a renaming by itself.
        }
    }
}
