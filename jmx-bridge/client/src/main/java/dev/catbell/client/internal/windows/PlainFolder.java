package dev.catbell.client.internal.windows;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AccessLists;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.process.WindowsCommand;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;

/**
 * A private folder with an ASCII path, in {@code ProgramData}. Java loads no library or agent from a path with letters
 * outside Windows' code page, which a user's name may have.
 */
public final class PlainFolder {
    private static final int MOST_NAMES = 20;

    private PlainFolder() {}

    /**
     * The one that belongs to a home. It is used again, and so is left in place.
     *
     * @throws CatbellException if none can be made
     */
    public static Path of(CatbellHome home) {
        Path shared = Path.of(System.getenv().getOrDefault("ProgramData", "C:\\ProgramData"));
        String stem = "catbell-"
                + HexFormat.of().toHexDigits(Objects.hash(home.root().toString(), System.getProperty("user.name")));
        try {
            for (int number = 1; number <= MOST_NAMES; number++) {
                Path folder = shared.resolve(stem + "-" + number);
                if (claim(folder)) {
                    return folder;
                }
            }
            throw new IOException("other users have taken its names");
        } catch (IOException e) {
            throw new CatbellException(
                    "No folder can be made in " + shared + " (" + e.getMessage() + "), and the path of your own "
                            + WindowsCommand.OUTSIDE_CODE_PAGE,
                    e);
        }
    }

    /** Has JNA and JavaFX unpack their libraries here, if the places that they would take will not do. */
    public static void holdLibrariesIfNeeded(CatbellHome home) {
        redirect("jna.tmpdir", "java.io.tmpdir", home, "jna");
        redirect("javafx.cachedir", "user.home", home, "javafx");
    }

    private static void redirect(String property, String usualPlace, CatbellHome home, String name) {
        if (System.getProperty(property) == null && !WindowsCommand.fitsCodePage(System.getProperty(usualPlace))) {
            System.setProperty(property, of(home).resolve(name).toString());
        }
    }

    /** Anyone may make a folder there, so only one of this user's own will do. */
    private static boolean claim(Path folder) throws IOException {
        try {
            AccessLists.keepToOwner(Files.createDirectory(folder));
            return true;
        } catch (FileAlreadyExistsException perhapsOurs) {
            return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && isOwn(folder);
        }
    }

    private static boolean isOwn(Path folder) throws IOException {
        Path probe = Files.createTempFile("catbell-", null);
        try {
            return AccessLists.creatorOf(folder).equals(AccessLists.creatorOf(probe)) && Files.isWritable(folder);
        } catch (IOException anotherUsers) {
            return false;
        } finally {
            Files.delete(probe);
        }
    }
}
