package dev.catbell.builder.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * One path in a cache entry.
 *
 * @param checksum of its content; empty for a folder
 * @param mode its permissions, such as "rw-r--r--"; empty on Windows, and in an entry of version 1
 */
record CachedFile(Kind kind, String checksum, String mode) {
    enum Kind {
        /** A file that the build wrote. */
        FILE,
        /** The same, with the right to be run. */
        PROGRAM,
        /** A folder that the build wrote to, or left empty. */
        EMPTY_FOLDER,
        /** A file that was there before the build. It is not stored, and must be unchanged for the entry to apply. */
        FOREIGN
    }

    /** Describes what is on the disk. */
    static CachedFile at(Path path, Kind kind, String checksum) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        return new CachedFile(
                kind,
                checksum,
                posix == null
                        ? ""
                        : PosixFilePermissions.toString(posix.readAttributes().permissions()));
    }

    boolean hasContent() {
        return kind == Kind.FILE || kind == Kind.PROGRAM;
    }
}
