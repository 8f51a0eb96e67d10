package dev.catbell.client.attach;

import dev.catbell.client.internal.windows.PlainFolder;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import dev.catbell.common.process.SystemFamily;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * A path to the home that any JVM can use. One whose locale is not UTF-8 cannot name a file with other letters than
 * ASCII's, and none loads an agent from a path with {@code =}. Such a home gets a symbolic link in {@code /tmp}.
 */
final class PlainHome {
    private static final Path TMP = Path.of("/tmp");
    private static final int MOST_NAMES = 20;

    private PlainHome() {}

    /** The home's own path where that will do, or no link can be made. A link is used again, and so is left in place. */
    static Path of(CatbellHome home, long pid) {
        Path root = home.root();
        if (isPlain(root) || !hasTmp()) {
            return root;
        }
        List<Path> places = List.of(TMP, tmpOf(pid));
        try {
            AtomicFiles.createPrivateFolder(root);
            // The same name each time, since a node's qualifier follows from its journal's path.
            String stem =
                    "catbell-" + HexFormat.of().toHexDigits(root.toString().hashCode());
            for (int number = 1; number <= MOST_NAMES; number++) {
                String name = stem + "-" + number;
                if (places.stream().allMatch(place -> link(place.resolve(name), root))) {
                    return TMP.resolve(name);
                }
            }
        } catch (IOException e) {
            throw FileErrors.explain("write to", root, e);
        }
        return root;
    }

    /**
     * A copy of an agent's jar in the server's {@code /tmp}, for the caller to delete. Nothing if the jar will do where it
     * is. A link is of no use here, because the JVM resolves it.
     */
    static Optional<Path> copyIfNeeded(Path jar, long pid) {
        if (isPlain(Folders.real(jar)) || !hasTmp()) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    Files.write(Files.createTempFile(tmpOf(pid), "catbell-entry-", ".jar"), Files.readAllBytes(jar)));
        } catch (IOException e) {
            throw FileErrors.explain("write to", tmpOf(pid), e);
        }
    }

    /** Where agents' jars are kept. Windows has no links for everyone, so there such a home has a second folder. */
    static Path forAgents(CatbellHome home) {
        return SystemFamily.WINDOWS.isCurrent() && !isPlain(home.root()) ? PlainFolder.of(home) : home.root();
    }

    /** The path by which the server knows such a copy. */
    static Path inServer(Path copy) {
        return TMP.resolve(Folders.name(copy));
    }

    private static boolean isPlain(Path path) {
        return path.toString().matches("[ -<>-~]*");
    }

    private static boolean hasTmp() {
        return File.separatorChar == '/' && Files.isDirectory(TMP);
    }

    /** A service may have a {@code /tmp} of its own. */
    private static Path tmpOf(long pid) {
        Path own = Path.of("/proc/" + pid + "/root/tmp");
        return Files.isDirectory(own) ? own : TMP;
    }

    /** Only a link of this user's own will do: in {@code /tmp}, nobody else can replace that. */
    private static boolean link(Path link, Path target) {
        try {
            try {
                Files.createSymbolicLink(link, target);
                return true;
            } catch (FileAlreadyExistsException perhapsOurs) {
                return Files.getOwner(link, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(target))
                        && Files.readSymbolicLink(link).equals(target);
            }
        } catch (IOException notOursOrNotPossible) {
            return false;
        }
    }
}
