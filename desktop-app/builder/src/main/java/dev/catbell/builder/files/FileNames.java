package dev.catbell.builder.files;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Spells paths so that no two are alike. Under a locale such as C, Java shows every foreign letter as the same sign. */
public final class FileNames {
    private static final String BY_BYTES = "file:";

    private FileNames() {}

    /** Whether {@code toString()} gives a path's whole name. */
    public static boolean isPlain(Path path) {
        String text = path.toString();
        return text.indexOf('\uFFFD') < 0 && text.indexOf('?') < 0;
    }

    /** An absolute path as text: as it is shown where that loses nothing, and else by its bytes. */
    public static String of(Path path) {
        return isPlain(path) ? path.toString() : path.toUri().toString();
    }

    /** The reverse of {@link #of}. Other text is taken as relative to the folder. */
    public static Path parse(Path folder, String text) {
        return text.startsWith(BY_BYTES + "/")
                ? Path.of(URI.create(text))
                : folder.resolve(text).normalize();
    }

    /** A relative path as a UTF-8 file names it, also if the locale lacks its letters. */
    public static Optional<Path> resolve(Path folder, String text) {
        try {
            return Optional.of(folder.resolve(text).normalize());
        } catch (InvalidPathException notInThisLocale) {
            try {
                String base = folder.toUri().toString().replaceFirst("/?$", "/");
                return Optional.of(Path.of(URI.create(base + new URI(null, null, "./" + text, null).toASCIIString()))
                        .normalize());
            } catch (URISyntaxException | IllegalArgumentException notAPath) {
                return Optional.empty();
            }
        }
    }
}
