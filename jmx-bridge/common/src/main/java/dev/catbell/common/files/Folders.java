package dev.catbell.common.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Looks into folders. */
public final class Folders {
    private Folders() {}

    /** What a folder holds, by name; nothing if it is missing or unreadable. */
    public static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException | UncheckedIOException missingOrUnreadable) {
            return List.of();
        }
    }

    /** The folders in a folder, without hidden ones and {@code node_modules}. */
    public static List<Path> below(Path folder) {
        return list(folder).stream()
                .filter(entry -> !name(entry).startsWith(".") && !name(entry).equals("node_modules"))
                .filter(Files::isDirectory)
                .toList();
    }

    /**
     * The topmost folders that are wanted, from {@code start} down, each once however many links lead to it.
     *
     * @param passedOver names of folders not to enter
     */
    public static List<Path> search(Path start, int depth, Set<String> passedOver, Predicate<Path> wanted) {
        List<Path> found = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        List<Path> level = List.of(start);
        for (int down = 0; down <= depth && !level.isEmpty(); down++) {
            List<Path> next = new ArrayList<>();
            for (Path folder : level) {
                if (!seen.add(real(folder))) {
                    continue;
                }
                if (wanted.test(folder)) {
                    found.add(folder);
                } else if (down < depth) {
                    below(folder).stream()
                            .filter(child -> !passedOver.contains(name(child)))
                            .forEach(next::add);
                }
            }
            level = next;
        }
        return found;
    }

    public static String name(Path path) {
        return requireNonNullElse(path.getFileName(), path).toString();
    }

    public static boolean holdsAny(Path folder, String... names) {
        return Arrays.stream(names).anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    /** A path with its links followed, as far as it exists. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            Path parent = path.getParent();
            return parent == null ? path : real(parent).resolve(name(path));
        }
    }
}
