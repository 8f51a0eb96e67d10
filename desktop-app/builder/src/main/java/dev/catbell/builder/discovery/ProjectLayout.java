package dev.catbell.builder.discovery;

import dev.catbell.builder.backend.BackEndTool;
import dev.catbell.builder.backend.BuildFiles;
import dev.catbell.builder.node.Workspaces;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.sap.StorefrontApplication;
import dev.catbell.builder.sap.StorefrontManifest;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.Extension;
import dev.catbell.common.sap.LocalExtensions;
import dev.catbell.common.sap.SapRepository;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Where a project's parts are.
 *
 * @param root the folder of its {@code catbell.json}, or else its top folder
 * @param extensions the enabled extensions by name; none outside SAP Commerce
 * @param applications those of {@code js-storefront/manifest.json}
 * @param knownBuildFiles remembers those of each back end, which take a search to find
 */
record ProjectLayout(
        Path root,
        Optional<SapTree> sap,
        Optional<SapRepository> repository,
        Map<String, Extension> extensions,
        List<StorefrontApplication> applications,
        Workspaces workspaces,
        Map<Path, BuildFiles> knownBuildFiles) {
    private static final Set<String> NO_BACK_END = Set.of(
            "android", "test", "tests", "e2e", "docs", "examples", "samples", "target", "build", "dist", "vendor");

    static ProjectLayout of(Path root, Optional<SapTree> sap, Optional<SapRepository> repository) {
        return new ProjectLayout(root, sap, repository, Map.of(), List.of(), new Workspaces(), new HashMap<>());
    }

    /** The same with the extensions and applications, which only the front ends need. */
    ProjectLayout withFrontEndSources(BuildHost host, Consumer<String> notes) {
        return new ProjectLayout(
                root,
                sap,
                repository,
                sap.map(tree -> LocalExtensions.read(tree, host.variables(), notes))
                        .orElse(Map.of()),
                repository
                        .flatMap(SapRepository::storefrontManifest)
                        .map(manifest -> StorefrontManifest.read(manifest, notes))
                        .orElse(List.of()),
                workspaces,
                knownBuildFiles);
    }

    /** The folders that belong to the project. A custom extension may be linked in from elsewhere. */
    List<Path> homes() {
        return Stream.of(
                        Stream.of(root),
                        repository.map(SapRepository::root).stream(),
                        customExtensions().map(Extension::folder))
                .flatMap(folders -> folders)
                .distinct()
                .toList();
    }

    Optional<Extension> extensionAround(Path folder) {
        return extensions.values().stream()
                .filter(extension -> folder.startsWith(extension.folder()))
                .findFirst();
    }

    Optional<StorefrontApplication> applicationIn(Path folder) {
        return applications.stream()
                .filter(application -> Folders.real(application.folder()).equals(Folders.real(folder)))
                .findFirst();
    }

    Stream<Extension> customExtensions() {
        return sap.stream().flatMap(tree -> extensions.values().stream().filter(tree::isCustom));
    }

    BuildFiles buildFiles(Path backEnd) {
        return knownBuildFiles.computeIfAbsent(backEnd, BuildFiles::new);
    }

    /** The platform or the project's own folder; or else, if asked, the projects of Maven and Gradle just below it. */
    List<Path> findBackEnds(boolean below) {
        Path usual = sap.map(SapTree::platform).orElse(root);
        if (BackEndTool.in(usual).isPresent()) {
            return List.of(usual);
        }
        return below && sap.isEmpty() && repository.isEmpty()
                ? Folders.search(
                        root,
                        2,
                        NO_BACK_END,
                        folder -> BackEndTool.MAVEN.builds(folder) || BackEndTool.GRADLE.builds(folder))
                : List.of();
    }

    /** A path as {@code catbell.json} would give it. */
    String relative(Path path) {
        String text = Objects.equals(path.getRoot(), root.getRoot())
                ? root.relativize(path).toString()
                : path.toString();
        return text.isEmpty() ? "." : text.replace('\\', '/');
    }
}
