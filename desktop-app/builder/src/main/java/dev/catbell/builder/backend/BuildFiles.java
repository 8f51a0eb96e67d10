package dev.catbell.builder.backend;

import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.recipe.FrontEndReach;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The build files of a back end and of its modules, read as plain text. */
public final class BuildFiles {
    private static final int SEARCH_DEPTH = 4;
    private static final Set<String> PASSED_OVER = Set.of("src", "target", "build", "dist", "out");
    private static final Pattern PACKED = Pattern.compile(
            "(?s).*/(?:src/main/(?:resources|webapp)|WebContent|target/classes|build/resources)(?:/.*)?");

    private final Path root;
    private final List<Path> files = new ArrayList<>();

    public BuildFiles(Path root) {
        this.root = root;
        collect(root, 0);
    }

    /** The folders in which Maven and Gradle put what they build. */
    public List<Path> outputFolders() {
        return files.stream()
                .filter(file -> Folders.name(file).matches("pom\\.xml|(?:build|settings)\\.gradle(?:\\.kts)?"))
                .map(file -> file.resolveSibling(file.endsWith("pom.xml") ? "target" : "build"))
                .distinct()
                .toList();
    }

    /** Whether anything suggests that the back end packs a front end. Only the running tool knows for sure. */
    public boolean mayPack(FrontEndReach reach) {
        Path folder = reach.folder();
        boolean placed = Stream.of(reach.outputs(), reach.neighbours(), List.of(folder))
                .flatMap(List::stream)
                .anyMatch(path -> path.startsWith(root)
                        && PACKED.matcher("/" + root.relativize(path).toString().replace('\\', '/'))
                                .matches());
        if (placed
                || reach.anywhere()
                || root.startsWith(folder)
                || BackEndTool.in(folder).isPresent()) {
            return true;
        }
        String names = Stream.concat(
                        Stream.of(folder), reach.outputs().stream().filter(output -> !output.startsWith(folder)))
                .map(path -> Pattern.quote(Folders.name(path)))
                .collect(Collectors.joining("|"));
        return Pattern.compile("(?m)[/\\\\'\">=:](?:" + names + ")(?:[/\\\\'\"<]|$)")
                .matcher(text(".*"))
                .find();
    }

    /** The text of all files whose names match a pattern. */
    String text(String names) {
        return files.stream()
                .filter(file -> Folders.name(file).matches(names))
                .map(file -> TextFile.read(file, 16).text())
                .collect(Collectors.joining("\n"));
    }

    private void collect(Path folder, int depth) {
        Folders.list(folder).stream()
                .filter(
                        file -> Folders.name(file)
                                .matches(
                                        "pom\\.xml|(?:build|assembly).*\\.(?:xml|properties)|.*\\.gradle(?:\\.kts)?|gradle\\.properties"))
                .filter(file -> Files.isRegularFile(file) && Files.isReadable(file))
                .forEach(files::add);
        // A package holds no module, unless it is one itself.
        if (depth < SEARCH_DEPTH
                && (BackEndTool.in(folder).isPresent() || !Folders.holdsAny(folder, PackageJson.FILE))) {
            Folders.below(folder).stream()
                    .filter(child -> !PASSED_OVER.contains(Folders.name(child)))
                    .forEach(child -> collect(child, depth + 1));
        }
    }
}
