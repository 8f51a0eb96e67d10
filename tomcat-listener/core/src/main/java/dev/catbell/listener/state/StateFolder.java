package dev.catbell.listener.state;

import dev.catbell.api.node.Hook;
import dev.catbell.common.CatbellException;
import dev.catbell.common.changes.JournalNames;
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
    private static final int MOST_DAMAGED_COPIES = 5;
    private static final String HEIR = "heir";

    private final Supplier<Path> choice;
    private @Nullable Path chosen;
    private @Nullable FileChannel lock;
    private volatile @Nullable FileChannel heirsLock;

    /** Null unless the folder was one of several to choose from. */
    private @Nullable String socket;

    private volatile boolean lastWriteWorked;

    /** The folder is chosen at its first use, and then stays. */
    public StateFolder(Supplier<Path> choice) {
        this.choice = choice;
    }

    /**
     * Takes the first of these folders that no other instance has, and keeps it. If none can be had, it is the first. One
     * that an earlier run of this instance still has is read at once, and written after {@link #takeOver}.
     *
     * @param socket where this instance listens; empty where any free port is taken
     */
    public synchronized Path claimFirstFree(List<Path> candidates, String socket) {
        this.socket = socket;
        for (Path candidate : candidates) {
            chosen = candidate;
            try {
                if (lockIfFree()) {
                    return candidate;
                }
                if (FolderHolder.parse(read(FolderHolder.FILE))
                        .filter(holder -> holder.makesWayFor(socket))
                        .isPresent()) {
                    // Only one can inherit, and any other that starts now is a further instance.
                    heirsLock = lock(HEIR);
                    if (heirsLock != null) {
                        return candidate;
                    }
                }
            } catch (IOException | CatbellException reportedByTheHook) {
                return candidate;
            }
        }
        chosen = candidates.get(0);
        return chosen;
    }

    /** Whether an earlier run still has the folder, or had it at the last {@link #takeOver}. */
    public boolean awaitsHandover() {
        return heirsLock != null;
    }

    /** Takes the folder if the earlier run has let go of it. True only once; what was read before may be outdated then. */
    public synchronized boolean takeOver() {
        try {
            if (heirsLock == null || !lockIfFree()) {
                return false;
            }
            FileChannel inherited = heirsLock;
            heirsLock = null;
            inherited.close();
            return true;
        } catch (IOException triedAgainSoon) {
            return false;
        }
    }

    /** Tells a process that starts now that this one is about to let go. */
    public synchronized void offer() {
        if (lock != null) {
            describeHolder(true);
        }
    }

    /** Whether this process has the folder, which it takes if it is free. */
    public synchronized boolean tryClaim() {
        try {
            claim();
            return true;
        } catch (IOException | CatbellException e) {
            return false;
        }
    }

    /** Where it is. */
    public Path path() {
        return folder();
    }

    public boolean has(String name) {
        return Files.exists(folder().resolve(name));
    }

    /** A name for the copy of a damaged file, which spares the first copies. */
    public String nameForDamaged(String name) {
        String copy = name + ".damaged";
        for (int number = 2; has(copy) && number <= MOST_DAMAGED_COPIES; number++) {
            copy = name + ".damaged." + number;
        }
        return copy;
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
            if (heirsLock != null) {
                heirsLock.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            lock = null;
            heirsLock = null;
        }
    }

    private synchronized Path folder() {
        if (chosen == null) {
            chosen = choice.get();
        }
        return chosen;
    }

    private void claim() throws IOException {
        if (heirsLock != null) {
            throw new CatbellException(
                    "An earlier run of this application has not ended yet, and still has the journal in " + folder()
                            + ". If both are meant to run, give each its own stateDir.");
        }
        if (!lockIfFree()) {
            throw new CatbellException(
                    "Another running server keeps its journal in " + folder() + ". Give each server its own stateDir.");
        }
    }

    private boolean lockIfFree() throws IOException {
        if (lock == null) {
            lock = lock(JournalNames.LOCK);
            if (lock != null) {
                describeHolder(false);
            }
        }
        return lock != null;
    }

    /** Null if another has the lock. */
    private @Nullable FileChannel lock(String name) throws IOException {
        AtomicFiles.createPrivateFolder(folder());
        FileChannel channel =
                FileChannel.open(folder().resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (isTaken(channel)) {
            channel.close();
            return null;
        }
        return channel;
    }

    /** It means nothing after a crash, and has a checksum, so the start does not wait for the disk. */
    private void describeHolder(boolean exiting) {
        try {
            if (socket != null) {
                Files.write(
                        folder().resolve(FolderHolder.FILE),
                        new FolderHolder(ProcessHandle.current().pid(), socket, exiting).encode());
            }
        } catch (IOException diskIsFull) {
            // A start that overlaps with this run then counts as another instance.
        }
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
