package dev.catbell.common.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** Writes files so that a reader, or a crash, sees either the old content or the new. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Replaces a file. An existing one keeps its permissions, and a symbolic link stays a link. */
    public static void write(Path file, byte[] content) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Files.createDirectories(folderOf(target));
        Path draft = Files.createFile(draftFor(target));
        if (Files.exists(target) && isPosix(target)) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        fillAndMove(draft, content, target);
    }

    /** Replaces a file with one that only its owner can read, from its first byte on. */
    public static void writePrivate(Path file, byte[] content) throws IOException {
        Path target = file.toAbsolutePath();
        createPrivateFolder(folderOf(target));
        fillAndMove(Files.createFile(draftFor(target), permissions(target, "rw-------")), content, target);
    }

    /** Creates a folder and its missing parents for the owner alone. On Windows they inherit the profile's rights. */
    public static void createPrivateFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder, permissions(folder, "rwx------"));
        }
    }

    private static void fillAndMove(Path draft, byte[] content, Path target) throws IOException {
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                ByteBuffer rest = ByteBuffer.wrap(content);
                while (rest.hasRemaining()) {
                    channel.write(rest);
                }
                channel.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static Path draftFor(Path target) {
        String unique = Long.toHexString(
                java.util.concurrent.ThreadLocalRandom.current().nextLong());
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
