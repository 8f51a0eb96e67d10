package dev.catbell.restart.project;

import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The WARs that a project's last build has left, and whether a server's WAR is a copy of one. */
final class BuiltWars {
    private static final int DEEPEST_MODULE = 5;
    private static final Set<String> PASSED_OVER =
            Set.of("src", "classes", "test-classes", "tmp", "WEB-INF", "webapps", "bin");
    private static final Set<String> OUTPUT_FOLDERS = Set.of("target", "libs", "dist");

    private BuiltWars() {}

    /** The newest first. */
    static List<Path> in(Path root) {
        Stream<Path> outputs = Folders.search(
                root,
                DEEPEST_MODULE,
                PASSED_OVER,
                folder -> !folder.equals(root) && OUTPUT_FOLDERS.contains(Folders.name(folder)))
                .stream();
        return Stream.concat(Stream.of(root, root.resolve("build")), outputs)
                .flatMap(folder -> Folders.list(folder).stream())
                .filter(file -> Folders.name(file).endsWith(".war") && Files.isRegularFile(file))
                .map(Folders::real)
                .sorted(Comparator.comparingLong((Path war) -> war.toFile().lastModified())
                        .reversed())
                .toList();
    }

    /** Whether two WARs hold the same files, whenever they were packed. */
    static boolean holdTheSame(Path one, Path other) {
        Map<String, Long> entries = entriesOf(one);
        return !entries.isEmpty() && entries.equals(entriesOf(other));
    }

    /** Whether two WARs seem to be builds of one project: by Maven's coordinates, or else by their names. */
    static boolean areAkin(Path one, Path other) {
        Set<String> coordinates = coordinatesOf(one);
        return coordinates.isEmpty()
                ? plainName(one).equals(plainName(other))
                : coordinates.equals(coordinatesOf(other));
    }

    private static String plainName(Path war) {
        return Folders.name(war).replaceFirst("(-\\d.*|##.*)?\\.war$", "");
    }

    private static Set<String> coordinatesOf(Path war) {
        return entriesOf(war).keySet().stream()
                .filter(name -> name.matches("META-INF/maven/[^/]+/[^/]+/pom\\.xml"))
                .collect(Collectors.toSet());
    }

    private static Map<String, Long> entriesOf(Path war) {
        try (ZipFile zip = new ZipFile(war.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.getName().endsWith("/pom.properties"))
                    .collect(Collectors.toMap(ZipEntry::getName, ZipEntry::getCrc, (first, again) -> first));
        } catch (IOException missingOrDamaged) {
            return Map.of();
        }
    }
}
