package dev.catbell.listener.stacks;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.catalina.WebResourceRoot;
import org.jspecify.annotations.Nullable;

/** The files of a webapp, of a jar or of a folder on the class path. Paths have slashes, and none at the start. */
interface PackedFiles {
    /** Folders that nest deeper hold no class of a real application, and may be links that lead in a circle. */
    int DEEPEST_FOLDER = 24;

    /** Gives the path of each file below a folder, which is empty or ends with a slash. */
    void list(String folder, Consumer<String> each) throws IOException;

    /** Null if there is no such file. */
    @Nullable
    InputStream open(String path) throws IOException;

    record OfWebapp(WebResourceRoot resources) implements PackedFiles {
        @Override
        public void list(String folder, Consumer<String> each) {
            for (String path : requireNonNullElse(resources.listWebAppPaths("/" + folder), Set.<String>of())) {
                if (!path.endsWith("/")) {
                    each.accept(path.substring(1));
                } else if (path.split("/", -1).length < DEEPEST_FOLDER) {
                    list(path.substring(1), each);
                }
            }
        }

        @Override
        public @Nullable InputStream open(String path) {
            return resources.getResource("/" + path).getInputStream();
        }
    }

    record OfJar(ZipFile jar) implements PackedFiles {
        @Override
        public void list(String folder, Consumer<String> each) {
            jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith(folder) && !name.endsWith("/"))
                    .forEach(each);
        }

        @Override
        public @Nullable InputStream open(String path) throws IOException {
            ZipEntry entry = jar.getEntry(path);
            return entry == null ? null : jar.getInputStream(entry);
        }
    }

    record OfFolder(Path root) implements PackedFiles {
        /** A class path may hold ".", which can be anything. */
        private static final int MOST_FILES = 200_000;

        @Override
        public void list(String folder, Consumer<String> each) throws IOException {
            if (Files.isDirectory(root.resolve(folder))) {
                try (Stream<Path> files =
                        Files.walk(root.resolve(folder), DEEPEST_FOLDER, FileVisitOption.FOLLOW_LINKS)) {
                    files.limit(MOST_FILES)
                            .forEach(file ->
                                    each.accept(root.relativize(file).toString().replace(File.separatorChar, '/')));
                }
            }
        }

        @Override
        public @Nullable InputStream open(String path) throws IOException {
            return Files.isRegularFile(root.resolve(path)) ? Files.newInputStream(root.resolve(path)) : null;
        }
    }
}
