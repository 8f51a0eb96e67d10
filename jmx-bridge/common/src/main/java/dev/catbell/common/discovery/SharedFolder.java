package dev.catbell.common.discovery;

import dev.catbell.common.files.AccessLists;
import dev.catbell.common.files.CatbellHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/**
 * A folder in which a server that runs as another user announces itself to one user. That user owns it. The server's
 * group may add files but not list them, and the server gives its file a random name, so nobody else can read the
 * token. A note in the user's {@link CatbellHome#announcements()} points to the folder. On Windows, the folder and its
 * files have an access list with those two accounts alone.
 *
 * @param base the server's {@code catalina.base}
 * @param serverUser whose files in the folder are believed
 */
public record SharedFolder(Path folder, Path base, String serverUser) {
    /** How the names of the notes end. */
    public static final String SUFFIX = ".server";

    /** The folder's rights. */
    public static final String RIGHTS = "rwx-wx---";

    private static final String VERSION = "1";

    /** Where a user's note of a server lies. */
    public static Path noteOf(CatbellHome home, Path base) {
        return home.announcements().resolve(Integer.toHexString(base.toString().hashCode()) + SUFFIX);
    }

    /** Reads a note. Later versions only add keys, so any version is read. */
    public static SharedFolder read(Path note) throws IOException {
        Properties values = PropertiesFiles.read(note);
        try {
            return new SharedFolder(
                    Path.of(PropertiesFiles.required(values, "folder")),
                    Path.of(PropertiesFiles.required(values, "base")),
                    PropertiesFiles.required(values, "user"));
        } catch (InvalidPathException e) {
            throw new IOException("it is damaged: " + e.getReason(), e);
        }
    }

    /** Writes the note. */
    public void write(Path note) throws IOException {
        PropertiesFiles.writePrivate(
                note,
                Map.of("version", VERSION, "folder", folder.toString(), "base", base.toString(), "user", serverUser));
    }

    /** Refuses a folder whose rights were widened, since everyone who can list it could then read the token. */
    public static void requireUnlistable(Path folder) throws IOException {
        if (AccessLists.govern(folder)) {
            if (AccessLists.allowed(folder).size() > 2) {
                throw new IOException("others could read the token there, as more than two accounts have rights to it");
            }
            return;
        }
        Set<PosixFilePermission> rights;
        try {
            rights = Files.getPosixFilePermissions(folder);
        } catch (UnsupportedOperationException e) {
            throw new IOException("its file system has no POSIX rights", e);
        }
        if (!PosixFilePermissions.fromString(RIGHTS).containsAll(rights)) {
            throw new IOException("others could read the token there, as its rights are not " + RIGHTS);
        }
    }
}
