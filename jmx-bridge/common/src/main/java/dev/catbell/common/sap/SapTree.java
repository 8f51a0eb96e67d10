package dev.catbell.common.sap;

import dev.catbell.common.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An SAP Commerce installation.
 *
 * @param root the folder that holds {@code bin/platform}, usually called {@code hybris}
 */
public record SapTree(Path root) {
    /** The tree in a folder or in its usual subfolders. */
    public static Optional<SapTree> inside(Path folder) {
        return first(Stream.of("", "hybris", "core-customize/hybris")
                .map(folder.toAbsolutePath().normalize()::resolve));
    }

    /** The tree in a folder, or else the one that a file or folder lies in. */
    public static Optional<SapTree> around(Path path) {
        return inside(path)
                .or(() -> first(Stream.iterate(path.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)));
    }

    public Path bin() {
        return root.resolve("bin");
    }

    public Path platform() {
        return root.resolve("bin/platform");
    }

    /** The config folder, which a variable can move. */
    public Path config(Map<String, String> variables) {
        String moved = variables.getOrDefault("HYBRIS_CONFIG_DIR", "").strip();
        return moved.isEmpty()
                ? root.resolve("config")
                : platform().resolve(moved).normalize();
    }

    /** The placeholders for the installation's own folders. */
    public Map<String, String> placeholders(Map<String, String> variables) {
        return Map.of(
                "HYBRIS_BIN_DIR", bin().toString(),
                "HYBRIS_CONFIG_DIR", config(variables).toString(),
                "platformhome", platform().toString());
    }

    /** Whether an extension is the project's own, and not one that SAP ships. */
    public boolean isCustom(Extension extension) {
        Path folder = extension.folder();
        return !folder.startsWith(bin())
                || !bin().relativize(folder).getName(0).toString().matches("platform|modules|ext-.*");
    }

    /** The platform's own extensions and then the enabled ones, each after those that it requires. */
    public List<Path> extensionFolders(Map<String, String> variables, Consumer<String> notes) {
        Map<String, Extension> enabled = LocalExtensions.read(this, variables, notes);
        Set<Path> ordered = new LinkedHashSet<>(Folders.below(platform().resolve("ext")));
        Set<String> visited = new HashSet<>();
        enabled.keySet().forEach(name -> addAfterItsNeeds(name, enabled, visited, ordered));
        return List.copyOf(ordered);
    }

    private static void addAfterItsNeeds(
            String name, Map<String, Extension> enabled, Set<String> visited, Set<Path> ordered) {
        Extension extension = enabled.get(name);
        if (extension != null && visited.add(name)) {
            extension.requires().forEach(needed -> addAfterItsNeeds(needed, enabled, visited, ordered));
            ordered.add(extension.folder());
        }
    }

    private static Optional<SapTree> first(Stream<Path> roots) {
        return roots.filter(root -> Files.isDirectory(root.resolve("bin/platform")))
                .findFirst()
                .map(SapTree::new);
    }
}
