package dev.catbell.builder.node;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the workspace of a package, and reads each workspace once. */
public final class Workspaces {
    private final Map<Path, Optional<PackageWorkspace>> byRoot = new HashMap<>();

    /** The nearest workspace whose root or member a folder is. */
    public Optional<PackageWorkspace> around(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .flatMap(root -> byRoot.computeIfAbsent(root, PackageWorkspace::at).stream())
                .filter(workspace -> workspace.holds(folder))
                .findFirst();
    }

    /** The workspace whose root a folder is. */
    public Optional<PackageWorkspace> at(Path folder) {
        return around(folder).filter(workspace -> workspace.root().folder().equals(folder));
    }

    /** The folders and archives on this disk that a package depends on, directly or through others. */
    public Set<Path> neededBy(Path folder) {
        Set<Path> found = new LinkedHashSet<>();
        Deque<Path> waiting = new ArrayDeque<>(List.of(folder));
        while (!waiting.isEmpty()) {
            PackageJson.in(waiting.remove()).stream()
                    .flatMap(json -> Stream.concat(
                            json.localDependencies().stream(),
                            around(json.folder()).stream()
                                    .flatMap(workspace -> workspace.namedBy(json))
                                    .map(PackageJson::folder)))
                    .filter(path -> !path.equals(folder) && found.add(path))
                    .forEach(waiting::add);
        }
        return found;
    }
}
