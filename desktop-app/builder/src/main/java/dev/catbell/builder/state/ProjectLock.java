package dev.catbell.builder.state;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Keeps two builds out of one folder, across processes. The system frees it if its holder dies. */
public final class ProjectLock implements AutoCloseable {
    private final Deque<FileChannel> channels = new ArrayDeque<>();

    private ProjectLock() {}

    /**
     * Locks all the folders or none.
     *
     * @throws CatbellException if a build holds one of them
     */
    public static ProjectLock acquire(Path stateFolder, List<Path> folders) {
        ProjectLock lock = new ProjectLock();
        try {
            AtomicFiles.createPrivateFolder(stateFolder);
            for (Path folder : folders.stream().map(Folders::real).distinct().toList()) {
                String name = Digests.of(List.of(folder.toString()));
                // On POSIX, closing any channel frees the whole JVM's lock on that file. So builds in one JVM meet
                // at the guard, and only the winner opens the lock.
                if (!lock.take(stateFolder.resolve(name + ".guard"), true)
                        || !lock.take(stateFolder.resolve(name + ".lock"), false)) {
                    lock.close();
                    throw new CatbellException(
                            "Another build is running in " + folder + ". Wait for it to end, or cancel it.");
                }
            }
            return lock;
        } catch (IOException e) {
            lock.close();
            throw FileErrors.explain("write to", stateFolder, e);
        }
    }

    private boolean take(Path file, boolean shared) throws IOException {
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        channels.push(channel);
        try {
            return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            while (!channels.isEmpty()) {
                channels.pop().close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
