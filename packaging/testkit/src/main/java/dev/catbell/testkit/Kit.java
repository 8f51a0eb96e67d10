package dev.catbell.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that the kit's build has laid out. */
final class Kit {
    private static final Path BUILD = Path.of(resource("build-folder.txt").strip());

    private Kit() {}

    static Path folder(String name) {
        Path folder = BUILD.resolve("kit").resolve(name);
        if (!Files.isDirectory(folder)) {
            throw new IllegalStateException(folder + " is missing. Build packaging/testkit again.");
        }
        return folder;
    }

    static String template(String name) {
        return resource("templates/" + name);
    }

    /** Copies a package of the kit, with those below it, to a class path folder. */
    static void copyPackage(String name, Path classes) {
        String path = name.replace('.', '/');
        Folders.copy(BUILD.resolve("classes").resolve(path), classes.resolve(path));
    }

    static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Kit.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A folder for what tests make once and share. */
    static Path scratch(String name) {
        return BUILD.resolve("scratch").resolve(name);
    }
}
