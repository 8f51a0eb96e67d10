package dev.catbell.builder.discovery;

import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.Side;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.Extension;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Where a project's parts are.
 *
 * @param extensions the enabled extensions by name; none outside SAP Commerce
 */
record ProjectLayout(Path root, Optional<SapTree> sap, Map<String, Extension> extensions) {
    private static final int SEARCH_DEPTH = 6;
    private static final Set<String> NEVER_A_FRONT_END = Set.of(
            "target",
            "dist",
            "build",
            "out",
            "classes",
            "test",
            "tests",
            "testsrc",
            "vendor",
            "bower_components",
            "_ui",
            "addons",
            "addonsrc",
            "commonwebsrc",
            "gensrc");

    /** The folders that belong to the project. A custom extension may be linked in from elsewhere. */
    List<Path> homes() {
        return Stream.concat(Stream.of(root), customExtensions().map(Extension::folder))
                .toList();
    }

    Optional<Extension> extensionAround(Path folder) {
        return extensions.values().stream()
                .filter(extension -> folder.startsWith(extension.folder()))
                .findFirst();
    }

    Optional<LaneSettings> findBackEnd() {
        return Optional.of(sap.map(SapTree::platform).orElse(root))
                .filter(folder -> Folders.holdsAny(folder, "build.xml", "pom.xml"))
                .map(folder -> LaneSettings.discovered(LaneSettings.BACK_END_NAME, Side.BACK_END, folder));
    }

    /** Each topmost folder whose {@code package.json} has a build script, under a name not yet {@code taken}. */
    List<LaneSettings> findFrontEnds(Set<String> taken, Consumer<String> notes) {
        Set<String> names = new HashSet<>(taken);
        List<LaneSettings> lanes = new ArrayList<>();
        for (Path start :
                sap.isPresent() ? customExtensions().map(Extension::folder).toList() : List.of(root)) {
            List<Path> found = Folders.search(start, SEARCH_DEPTH, NEVER_A_FRONT_END, folder -> builds(folder, notes));
            for (Path folder : found) {
                String wanted = nameFor(start, folder, found.size() == 1);
                String name = wanted;
                for (int number = 2; !names.add(name); number++) {
                    name = wanted + "-" + number;
                }
                lanes.add(LaneSettings.discovered(name, Side.FRONT_END, folder));
            }
        }
        return lanes;
    }

    private String nameFor(Path start, Path folder, boolean alone) {
        String below = start.relativize(folder).toString().replace('\\', '/');
        return extensionAround(folder)
                .map(extension -> alone ? extension.name() : extension.name() + "/" + below)
                .orElse(below.isEmpty() ? "frontend" : below);
    }

    private boolean builds(Path folder, Consumer<String> notes) {
        Optional<PackageJson> found = PackageJson.in(folder);
        boolean builds = found.filter(json -> json.hasScript("build")).isPresent();
        if (found.isPresent() && !builds) {
            notes.accept(
                    root.relativize(folder.resolve(PackageJson.FILE)) + " has no build script, so it is not a lane.");
        }
        return builds;
    }

    private Stream<Extension> customExtensions() {
        return sap.stream().flatMap(tree -> extensions.values().stream().filter(tree::isCustom));
    }
}
