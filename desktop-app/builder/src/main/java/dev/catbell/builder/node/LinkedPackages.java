package dev.catbell.builder.node;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.files.OutputFolders;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The links in {@code node_modules} that lead to a working copy, as {@code npm link} makes them.
 *
 * @param targets the real folder of each link
 */
public record LinkedPackages(Map<Path, Path> targets) {

    /** The links of some packages. Those into a package manager's own store are left out. */
    public static LinkedPackages in(Collection<Path> packages) {
        Map<Path, Path> targets = new TreeMap<>();
        for (Path folder : packages) {
            for (Path installed : installedIn(folder)) {
                if (isLink(installed) && !Folders.real(installed).toString().contains("node_modules")) {
                    targets.put(installed, Folders.real(installed));
                }
            }
        }
        return new LinkedPackages(targets);
    }

    /** The packages directly in a folder's {@code node_modules}. */
    public static List<Path> installedIn(Path folder) {
        return Folders.below(folder.resolve("node_modules")).stream()
                .flatMap(
                        entry -> Folders.name(entry).startsWith("@") ? Folders.below(entry).stream() : Stream.of(entry))
                .toList();
    }

    /** Without the links to some folders. */
    public LinkedPackages without(Collection<Path> folders) {
        Map<Path, Path> rest = new TreeMap<>(targets);
        rest.values().removeAll(folders.stream().map(Folders::real).toList());
        return new LinkedPackages(rest);
    }

    /** Makes each link again that an install has removed or replaced. */
    public void restore() throws IOException {
        for (Map.Entry<Path, Path> link : targets.entrySet()) {
            if (!Folders.real(link.getKey()).equals(link.getValue())) {
                OutputFolders.delete(link.getKey());
                Files.createDirectories(requireNonNull(link.getKey().getParent()));
                Files.createSymbolicLink(link.getKey(), link.getValue());
            }
        }
    }

    // A Windows junction is a link that passes for a folder.
    private static boolean isLink(Path path) {
        try {
            BasicFileAttributes attributes =
                    Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return attributes.isSymbolicLink() || attributes.isOther();
        } catch (IOException gone) {
            return false;
        }
    }
}
