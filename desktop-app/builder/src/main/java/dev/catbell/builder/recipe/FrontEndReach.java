package dev.catbell.builder.recipe;

import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a front end may write, which decides what a back end must not touch before it is built.
 *
 * @param folder its package, anywhere in which it may write
 * @param outputs the places that it is known to write
 * @param neighbours other places outside the package that its scripts name
 * @param anywhere whether it may also write where Catbell cannot tell
 * @param leftTo the back-end lane that may build it by itself, and then does so in this lane's place
 */
public record FrontEndReach(
        Path folder, List<Path> outputs, List<Path> neighbours, boolean anywhere, Optional<String> leftTo) {

    /** The same with all links followed, as the back end's tools give their paths. */
    public FrontEndReach real() {
        return new FrontEndReach(
                Folders.real(folder),
                outputs.stream().map(Folders::real).toList(),
                neighbours.stream().map(Folders::real).toList(),
                anywhere,
                leftTo);
    }

    /**
     * Whether a step of a back end may meet what the front end writes.
     *
     * @param module the folder of the step's module
     * @param paths what the step reads or writes
     * @param packs whether the step packs or copies resources, so that doubt counts as a yes
     */
    public boolean meets(Path module, List<Path> paths, boolean packs) {
        boolean shared = module.startsWith(folder);
        return (packs && (shared || anywhere))
                || Stream.of(outputs, neighbours, shared ? List.<Path>of() : List.of(folder))
                        .flatMap(List::stream)
                        .anyMatch(place -> paths.stream().anyMatch(path -> overlap(place, path)));
    }

    /** The parts of a folder that the front end writes, as far as they are known. */
    public Stream<Path> writtenIn(Path path, Path module) {
        return path.startsWith(folder) && !module.startsWith(folder)
                ? Stream.of(path)
                : outputs.stream()
                        .filter(output -> overlap(output, path))
                        .map(output -> output.startsWith(path) ? output : path);
    }

    private static boolean overlap(Path one, Path other) {
        return one.startsWith(other) || other.startsWith(one);
    }
}
