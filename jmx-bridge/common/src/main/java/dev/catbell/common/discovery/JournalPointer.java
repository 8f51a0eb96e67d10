package dev.catbell.common.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Tells the app where a node of this machine has its state folder. Unlike an {@link Announcement} it outlasts the
 * process, so that an undo can reach the node, and its record can be read, while it is stopped.
 *
 * @param pid the process that wrote it
 * @param folder the node's state folder
 */
public record JournalPointer(String name, List<String> groups, long pid, Path folder) {
    private static final String SUFFIX = ".pointer";

    /** Why a node has a pointer. */
    public enum Purpose {
        /** It has timed or kept changes. */
        CHANGES("journals"),
        /** It keeps a record of its past. */
        RECORD("records");

        private final String folder;

        Purpose(String folder) {
            this.folder = folder;
        }
    }

    /** The pointers that can be read. */
    public static List<JournalPointer> all(CatbellHome home, Purpose purpose) {
        List<JournalPointer> pointers = new ArrayList<>();
        for (Path file : Folders.list(home.resolve(purpose.folder))) {
            try {
                if (file.toString().endsWith(SUFFIX)) {
                    pointers.add(read(home, PropertiesFiles.read(file)));
                }
            } catch (IOException | IllegalArgumentException goneOrDamaged) {
                // Its node writes it again at its next start, and has the undo from the outbox then.
            }
        }
        return pointers;
    }

    /** Writes it, in place of any other for the same folder. */
    public void write(CatbellHome home, Purpose purpose) throws IOException {
        PropertiesFiles.writePrivate(
                file(home, purpose),
                Map.of(
                        "version", "1",
                        "name", name,
                        "groups", String.join(",", groups),
                        "pid", Long.toString(pid),
                        "folder", place(home)));
    }

    /** Deletes the pointer to this folder, if there is one. */
    public void delete(CatbellHome home, Purpose purpose) throws IOException {
        Files.deleteIfExists(file(home, purpose));
    }

    private static JournalPointer read(CatbellHome home, Properties values) throws IOException {
        return new JournalPointer(
                PropertiesFiles.required(values, "name"),
                Stream.of(PropertiesFiles.required(values, "groups").split(","))
                        .filter(group -> !group.isEmpty())
                        .toList(),
                Long.parseLong(PropertiesFiles.required(values, "pid")),
                home.root().resolve(PropertiesFiles.required(values, "folder")));
    }

    /** Relative where it can be, because the node may know the home under another path than the app does. */
    private String place(CatbellHome home) {
        return (folder.startsWith(home.root()) ? home.root().relativize(folder) : folder).toString();
    }

    private Path file(CatbellHome home, Purpose purpose) {
        CRC32 digest = new CRC32();
        digest.update(place(home).getBytes(UTF_8));
        return home.resolve(purpose.folder).resolve(Long.toHexString(digest.getValue()) + SUFFIX);
    }
}
