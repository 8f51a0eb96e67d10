package dev.catbell.builder.discovery;

import dev.catbell.builder.backend.BackEndTool;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.sap.SapLayout;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.Extension;
import dev.catbell.common.sap.SapRepository;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the project that a folder belongs to, so that a build is the same from every folder of a repository. */
final class ProjectLocator {
    private ProjectLocator() {}

    /** The project of a folder. Its extensions and applications are not read yet. */
    static ProjectLayout locate(Path folder, Consumer<String> notes) {
        Optional<SapRepository> repository = SapRepository.around(folder);
        if (repository.isPresent() && isProjectOfItsOwn(folder, repository.get())) {
            notes.accept("Only " + folder + " is built, because it is a project of its own. To build the whole"
                    + " repository, name " + repository.get().root() + ".");
            return ProjectLayout.of(folder, SapLayout.find(folder), Optional.empty());
        }
        Optional<SapTree> sap = SapLayout.find(folder)
                .or(() -> repository.flatMap(SapRepository::tree).filter(SapLayout::canBuild));
        List<Path> withSettings = placesOfSettings(folder, sap, repository)
                .filter(place -> Folders.holdsAny(place, BuildSettings.FILE))
                .distinct()
                .toList();
        withSettings.stream()
                .skip(1)
                .forEach(place -> notes.accept(place.resolve(BuildSettings.FILE) + " is not read, because "
                        + withSettings.get(0).resolve(BuildSettings.FILE) + " comes first. Keep one of the two."));
        Path root = withSettings.stream()
                .findFirst()
                .or(() -> repository.map(SapRepository::root))
                .or(() -> sap.map(SapTree::root))
                .orElse(folder);
        return ProjectLayout.of(root, sap, repository);
    }

    private static Stream<Path> placesOfSettings(
            Path folder, Optional<SapTree> sap, Optional<SapRepository> repository) {
        Optional<Path> hybris = sap.map(SapTree::root);
        return Stream.of(
                        Optional.of(folder),
                        hybris,
                        hybris.filter(root -> root.endsWith("hybris")).map(Path::getParent),
                        repository.map(SapRepository::coreCustomize),
                        repository.map(SapRepository::root))
                .flatMap(Optional::stream);
    }

    // A repository may also hold tools and test suites, which someone who stands in their folder means to build.
    private static boolean isProjectOfItsOwn(Path folder, SapRepository repository) {
        Optional<Path> hybris = repository.tree().map(SapTree::root);
        if (folder.equals(repository.root())
                || folder.equals(repository.coreCustomize())
                || hybris.equals(Optional.of(folder))
                || folder.endsWith("bin/platform")
                || Folders.holdsAny(folder, Extension.FILE)) {
            return false;
        }
        boolean partOfTheShop = folder.startsWith(repository.jsStorefront())
                || hybris.filter(folder::startsWith).isPresent()
                || SapLayout.extensionFolderAround(folder).isPresent();
        return Folders.holdsAny(folder, BuildSettings.FILE)
                || (!partOfTheShop
                        && (Folders.holdsAny(folder, PackageJson.FILE)
                                || BackEndTool.in(folder).isPresent()));
    }
}
