package dev.catbell.common.files;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Writes files so that a reader, or a crash, sees either the old content or the new. */
public final class AtomicFiles {
    private static final int MOVE_ATTEMPTS = 20;
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(25);

    private AtomicFiles() {}

    /**
     * Replaces a file, but never a pipe or a device. An existing one keeps its permissions and owner, and a symbolic link
     * stays a link.
     */
    public static void write(Path file, byte[] content) throws IOException {
        replace(file, new ByteArrayInputStream(content));
    }

    /** Like {@link #write}, with the content of another file. */
    public static void copy(Path source, Path file) throws IOException {
        try (InputStream content = Files.newInputStream(source)) {
            replace(file, content);
        }
    }

    private static void replace(Path file, InputStream content) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new FileSystemException(file.toString(), null, "It is not a regular file");
        }
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Files.createDirectories(folderOf(target));
        Path draft = Files.createFile(draftFor(target));
        if (Files.exists(target) && isPosix(target)) {
            copyRights(target, draft);
        } else if (Files.exists(target) && AccessLists.govern(target)) {
            AccessLists.copy(target, draft);
        }
        fillAndMove(draft, content, target);
    }

    /** Replaces a file with one that only its owner can read, from its first byte on. */
    public static void writePrivate(Path file, byte[] content) throws IOException {
        Path target = file.toAbsolutePath();
        createPrivateFolder(folderOf(target));
        fillAndMove(createPrivate(draftFor(target)), new ByteArrayInputStream(content), target);
    }

    /** Creates an empty file that only its owner can read, and gives it. */
    public static Path createPrivate(Path file) throws IOException {
        Files.createFile(file, permissions(file, "rw-------"));
        if (AccessLists.govern(file)) {
            AccessLists.keepToOwner(file);
        }
        return file;
    }

    /** Replaces a file, or a link of its name, with a file that everyone can read, whatever the umask is. */
    public static void writeReadable(Path file, byte[] content) throws IOException {
        Path target = file.toAbsolutePath();
        Path draft = Files.createFile(draftFor(target));
        if (isPosix(target)) {
            Files.getFileAttributeView(draft, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                    .setPermissions(PosixFilePermissions.fromString("rw-r--r--"));
        }
        fillAndMove(draft, new ByteArrayInputStream(content), target);
    }

    /** Creates a folder and its missing parents for the owner alone. */
    public static void createPrivateFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            if (AccessLists.govern(folder)) {
                // The folders within it inherit its list.
                AccessLists.keepToOwner(Files.createDirectories(outermostMissing(folder)));
            }
            Files.createDirectories(folder, permissions(folder, "rwx------"));
        }
    }

    /** A server's own user must still be able to read a file that root has edited. */
    private static void copyRights(Path from, Path to) throws IOException {
        PosixFileAttributes rights = Files.readAttributes(from, PosixFileAttributes.class);
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        try {
            view.setGroup(rights.group());
            view.setOwner(rights.owner());
        } catch (FileSystemException notRoot) {
            // Only root may give a file away.
        }
        Set<PosixFilePermission> permissions = new HashSet<>(rights.permissions());
        permissions.add(PosixFilePermission.OWNER_WRITE);
        view.setPermissions(permissions);
    }

    private static void fillAndMove(Path draft, InputStream content, Path target) throws IOException {
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                content.transferTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            move(draft, target);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Windows refuses to replace a file while it is open, as it is for a moment to a reader or a virus scanner. */
    private static void move(Path draft, Path target) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
                return;
            } catch (FileSystemException e) {
                if (isPosix(target) || attempt == MOVE_ATTEMPTS) {
                    throw e;
                }
                LockSupport.parkNanos(BETWEEN_ATTEMPTS.toNanos());
            }
        }
    }

    private static Path outermostMissing(Path folder) {
        Path outermost = folder.toAbsolutePath();
        while (outermost.getParent() != null && !Files.exists(outermost.getParent())) {
            outermost = outermost.getParent();
        }
        return outermost;
    }

    private static Path draftFor(Path target) {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        return target.resolveSibling("." + target.getFileName() + "." + unique + ".tmp");
    }

    private static Path folderOf(Path absolute) {
        return requireNonNull(absolute.getParent());
    }

    private static FileAttribute<?>[] permissions(Path path, String posix) {
        return isPosix(path)
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(posix))}
                : new FileAttribute<?>[0];
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
