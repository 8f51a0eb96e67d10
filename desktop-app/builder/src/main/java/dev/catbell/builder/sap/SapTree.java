package dev.catbell.builder.sap;

import dev.catbell.builder.files.Folders;
import dev.catbell.builder.process.Host;
import dev.catbell.builder.recipe.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An SAP Commerce installation.
 *
 * @param root the folder that holds {@code bin/platform}, usually called {@code hybris}
 */
public record SapTree(Path root) {
    /** The tree in a folder or its usual subfolders, or around it unless the folder is a project of its own. */
    public static Optional<SapTree> find(Path folder) {
        Stream<Path> inside = Stream.of("", "hybris", "core-customize/hybris").map(folder::resolve);
        boolean ownProject = Folders.holdsAny(folder, "catbell.json", "package.json", "pom.xml", "build.xml")
                && !Folders.holdsAny(folder, Extension.FILE)
                && !folder.endsWith("bin/platform");
        Stream<Path> around = ownProject ? Stream.empty() : Stream.iterate(folder, Objects::nonNull, Path::getParent);
        return Stream.concat(inside, around)
                .filter(root -> Files.isRegularFile(root.resolve("bin/platform/build.xml")))
                .findFirst()
                .map(SapTree::new);
    }

    public Path bin() {
        return root.resolve("bin");
    }

    public Path platform() {
        return root.resolve("bin/platform");
    }

    /** Whether an extension is the project's own, and not one that SAP ships. */
    public boolean isCustom(Extension extension) {
        Path folder = extension.folder();
        return !folder.startsWith(bin())
                || !bin().relativize(folder).getName(0).toString().matches("platform|modules|ext-.*");
    }

    /** The platform's own Ant, behind the script that sets it up. */
    public Optional<Command> ant(Host host) {
        if (!Folders.holdsAny(platform(), host.windows() ? "setantenv.bat" : "setantenv.sh")) {
            return Optional.empty();
        }
        List<String> words = host.windows()
                ? List.of("cmd", "/d", "/c", "call", ".\\setantenv.bat", "&", "ant")
                : List.of(
                        host.find("bash").isPresent() ? "bash" : "/bin/sh",
                        "-c",
                        ". ./setantenv.sh; exec ant \"$@\"",
                        "ant");
        return Optional.of(new Command(words, "ant"));
    }
}
