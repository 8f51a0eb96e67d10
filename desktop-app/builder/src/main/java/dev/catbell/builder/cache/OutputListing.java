package dev.catbell.builder.cache;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.recipe.Glob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Everything in a lane's outputs at one moment. Unlike the up-to-date check, it passes over no folder by its name,
 * because a restored output must be whole.
 */
final class OutputListing {
    private final Map<Path, BasicFileAttributes> entries = new TreeMap<>();

    OutputListing(List<Glob> outputs, List<Glob> ignored) throws IOException {
        for (Glob output : outputs) {
            if (Files.exists(output.base())) {
                add(output.base(), Files.readAttributes(output.base(), BasicFileAttributes.class), output, ignored);
            }
        }
    }

    /** The regular files. */
    List<Path> files() {
        return matching(BasicFileAttributes::isRegularFile);
    }

    List<Path> emptyFolders() {
        return matching(BasicFileAttributes::isDirectory);
    }

    /** A link or a special file, which the cache neither stores nor writes through. */
    Optional<Path> firstLink() {
        return matching(found -> found.isSymbolicLink() || found.isOther()).stream()
                .findFirst();
    }

    /** Whether a file is new or has been written since the earlier listing. */
    boolean writtenSince(OutputListing earlier, Path file) {
        BasicFileAttributes before = earlier.entries.get(file);
        BasicFileAttributes now = requireNonNull(entries.get(file));
        return before == null
                || !before.lastModifiedTime().equals(now.lastModifiedTime())
                || before.size() != now.size();
    }

    private void add(Path path, BasicFileAttributes attributes, Glob output, List<Glob> ignored) throws IOException {
        if (ignored.stream().anyMatch(glob -> glob.matches(path))) {
            return;
        }
        List<Path> children = List.of();
        // A Windows junction is a link that passes for a folder.
        if (attributes.isDirectory() && !attributes.isOther()) {
            try (Stream<Path> listed = Files.list(path)) {
                children = listed.toList();
            }
        }
        if (children.isEmpty() && (output.matches(path) || attributes.isSymbolicLink())) {
            entries.put(path, attributes);
        }
        for (Path child : children) {
            add(
                    child,
                    Files.readAttributes(child, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS),
                    output,
                    ignored);
        }
    }

    private List<Path> matching(Predicate<BasicFileAttributes> kind) {
        return entries.entrySet().stream()
                .filter(entry -> kind.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }
}
