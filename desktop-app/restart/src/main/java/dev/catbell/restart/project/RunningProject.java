package dev.catbell.restart.project;

import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A project whose code a local node runs. */
public record RunningProject(String node, Path folder) {
    private static final String[] BUILD_FILES = {
        "catbell.json",
        "pom.xml",
        "build.xml",
        "build.gradle",
        "build.gradle.kts",
        "settings.gradle",
        "settings.gradle.kts"
    };

    /** The projects of one node; for {@link Fleet#read}. A node that is elsewhere, or too old to tell, has none. */
    public static List<RunningProject> of(Node node) {
        try {
            LocalNode local = LocalNode.fetch(node);
            return local.code()
                    .flatMap(path -> around(path).stream())
                    .distinct()
                    .map(folder -> new RunningProject(local.name(), folder))
                    .toList();
        } catch (CatbellException cannotTell) {
            return List.of();
        }
    }

    /** A module's build is that of the projects directly above it. */
    private static Optional<Path> around(Path code) {
        return SapTree.around(code)
                .map(SapTree::root)
                .or(() -> Stream.iterate(code, Objects::nonNull, Path::getParent)
                        .dropWhile(folder -> !Folders.holdsAny(folder, BUILD_FILES))
                        .takeWhile(folder -> Folders.holdsAny(folder, BUILD_FILES))
                        .reduce((inner, outer) -> outer));
    }
}
