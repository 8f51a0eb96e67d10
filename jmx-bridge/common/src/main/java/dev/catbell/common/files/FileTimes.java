package dev.catbell.common.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;

/** When a file was really written. A reproducible build gives every new jar the same modification time. */
public final class FileTimes {
    private FileTimes() {}

    /** The time of its last change, which no program can set back. Windows has none, and gives the later of its two. */
    public static FileTime lastChanged(Path file) throws IOException {
        if (file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return (FileTime) Files.getAttribute(file, "unix:ctime");
        }
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        return Collections.max(List.of(attributes.lastModifiedTime(), attributes.creationTime()));
    }

    /** The same in milliseconds since 1970; 0 for a file that cannot be read. */
    public static long lastChangedMillis(Path file) {
        try {
            return lastChanged(file).toMillis();
        } catch (IOException missing) {
            return 0;
        }
    }
}
