package dev.catbell.listener.host;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns class paths into files. */
public final class ClassPaths {
    private static final Pattern SAP_FOLDERS = Pattern.compile("/bin/(platform|modules|ext-[^/]+)/");

    private ClassPaths() {}

    /** The entries of a class path. If it is one jar, those that its manifest names follow. */
    public static List<Path> entries(String classPath) {
        List<Path> entries = new ArrayList<>();
        Stream.of(classPath.split(File.pathSeparator))
                .filter(entry -> !entry.isBlank())
                .map(Path::of)
                .forEach(entries::add);
        if (entries.size() == 1) {
            URI only = entries.get(0).toUri();
            for (String more : requireNonNullElse(manifestValue(entries.get(0), "Class-Path"), "")
                    .split(" +", -1)) {
                fileAt(only, more).ifPresent(entries::add);
            }
        }
        return entries;
    }

    /** Null if it is no jar, or its manifest lacks the name. */
    public static @Nullable String manifestValue(Path jar, String name) {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            return manifest == null ? null : manifest.getMainAttributes().getValue(name);
        } catch (IOException noJar) {
            return null;
        }
    }

    /** The file of a class loader's URL. */
    public static Optional<Path> fileOf(URL url) {
        return fileAt(URI.create("file:/"), url.toString().replace(" ", "%20"));
    }

    /** Whether a file of SAP Commerce is one that SAP ships, and not the project's. */
    public static boolean isSapsOwn(Path file) {
        return SAP_FOLDERS
                .matcher(file.toString().replace(File.separatorChar, '/'))
                .find();
    }

    private static Optional<Path> fileAt(URI base, String reference) {
        try {
            URI uri = base.resolve(reference);
            return reference.isEmpty() || !"file".equals(uri.getScheme())
                    ? Optional.empty()
                    : Optional.of(Path.of(uri));
        } catch (IllegalArgumentException noFile) {
            return Optional.empty();
        }
    }
}
