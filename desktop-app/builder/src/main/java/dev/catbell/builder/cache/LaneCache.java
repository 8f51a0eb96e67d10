package dev.catbell.builder.cache;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.files.OutputFolders;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.CachePolicy;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.TrackedFiles;
import dev.catbell.builder.state.Checksums;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stores and restores the outputs of one lane. Trouble with the cache never fails a build: it is told in a note, and
 * the lane is built.
 *
 * <p>Outputs that are cleared before each build belong to the build alone. Others may also hold the user's files, so
 * there a restore deletes only what an earlier build wrote, and gives way to a build if it meets an unknown file.
 */
public final class LaneCache {
    private final CacheFolder cache;
    private final Path folder;
    private final CachePolicy policy;
    private final Optional<BuiltInStep> clearing;
    private final Consumer<String> notes;
    private final BuiltFiles builtFiles;
    private @Nullable OutputListing beforeBuild;

    public LaneCache(CacheFolder cache, Path stateFolder, Lane lane, CachePolicy policy, Consumer<String> notes) {
        this.cache = cache;
        this.folder = lane.folder();
        this.policy = policy;
        this.clearing = lane.recipe().tracking().flatMap(TrackedFiles::clearing);
        this.notes = notes;
        this.builtFiles = new BuiltFiles(stateFolder, lane);
    }

    /** Whether a build with this key is stored. It may still prove unfit to restore. */
    public boolean has(String key) {
        return policy.obstacle().isEmpty() && Files.isRegularFile(cache.entry(key));
    }

    /** Puts the stored outputs in place, and says whether it did. */
    public boolean restore(String key, List<Glob> outputs) {
        try (OutputArchive archive = new OutputArchive(cache.entry(key), folder)) {
            return restore(archive, archive.verify(key), key, outputs);
        } catch (IOException damaged) {
            notes.accept("The cached outputs are damaged or unreadable, so they are not used.");
            discard(key);
            return false;
        }
    }

    /** Removes an entry, so that a build which was forced is never undone by a restore. */
    public void discard(String key) {
        cache.entry(key).toFile().delete();
    }

    /** Notes what the outputs hold, so that {@link #store} can tell which files the build wrote. */
    public void beforeBuild(List<Glob> outputs) {
        try {
            beforeBuild = list(outputs);
        } catch (IOException | UncheckedIOException e) {
            notCached("they cannot be read (" + e.getMessage() + ")");
        }
    }

    /** Stores the outputs of the build that has just succeeded. */
    public void store(String key, List<Glob> outputs) {
        if (beforeBuild == null) {
            return;
        }
        try {
            OutputListing listing = list(outputs);
            Map<Path, CachedFile> files = describe(listing, beforeBuild, outputs);
            List<Path> built = files.keySet().stream()
                    .filter(file -> requireNonNull(files.get(file)).hasContent())
                    .toList();
            Optional<String> obstacle = policy.obstacle()
                    .or(() -> built.isEmpty() ? Optional.of("the build wrote none of them") : Optional.empty())
                    .or(() -> listing.firstLink().map(link -> link + " is a link"))
                    .or(() -> built.stream()
                            .filter(file -> matchesAny(policy.shared(), file))
                            .findFirst()
                            .map(file -> "another lane may have written " + file + ". Give each its own \"outputs\""))
                    .or(() -> refusal(built, outputs, Set.copyOf(built)::contains));
            if (obstacle.isPresent()) {
                notCached(obstacle.get());
            } else {
                builtFiles.replace(files);
                write(key, files);
            }
        } catch (IOException | UncheckedIOException | CatbellException e) {
            notCached("a file could not be read or written (" + e.getMessage() + ")");
        }
    }

    private boolean restore(OutputArchive archive, Map<Path, CachedFile> files, String key, List<Glob> outputs) {
        try {
            OutputListing present = list(outputs);
            List<Path> leftOver = present.files().stream()
                    .filter(file -> !files.containsKey(file))
                    .toList();
            List<Path> touched = new ArrayList<>(leftOver);
            files.forEach((path, file) -> {
                if (file.kind() != CachedFile.Kind.FOREIGN) {
                    touched.add(path);
                }
            });
            Optional<String> obstacle = refusal(touched, outputs, file -> builtFiles.contains(file, Checksums.of(file)))
                    .or(() -> clearing.isPresent() ? Optional.empty() : foreignChange(present, leftOver, files));
            if (obstacle.isPresent()) {
                notes.accept("The cached outputs are not restored, because " + obstacle.get() + ".");
                return false;
            }
            if (clearing.isPresent()) {
                clearing.get().perform();
            } else {
                for (Path file : leftOver) {
                    deleteWithEmptyParents(file, outputs);
                }
            }
            // Recorded first, so that a restore that is killed leaves files that the next one recognises.
            builtFiles.replace(files);
            for (Map.Entry<Path, CachedFile> file : files.entrySet()) {
                archive.extract(file.getKey(), file.getValue());
            }
            cache.markUsed(key);
            return true;
        } catch (IOException | UncheckedIOException e) {
            notes.accept("The cached outputs could not be restored (" + e.getMessage() + ").");
            return false;
        }
    }

    private Optional<String> foreignChange(OutputListing present, List<Path> leftOver, Map<Path, CachedFile> files) {
        return present.firstLink()
                .map(link -> link + " is a link")
                .or(() -> leftOver.stream()
                        .filter(file -> !builtFiles.contains(file, Checksums.of(file)))
                        .findFirst()
                        .map(file -> file + " was not written by a build that Catbell knows of"))
                .or(() -> files.entrySet().stream()
                        .filter(file -> file.getValue().kind() == CachedFile.Kind.FOREIGN
                                && !file.getValue().checksum().equals(Checksums.of(file.getKey())))
                        .findFirst()
                        .map(file -> file.getKey() + " has changed, and the build does not write it"));
    }

    /** The refusals of clearing, for each output that holds one of the files. */
    private Optional<String> refusal(List<Path> files, List<Glob> outputs, Predicate<Path> built) {
        List<Path> folders = outputs.stream()
                .filter(output -> files.stream().anyMatch(output::matches))
                .map(Glob::base)
                .toList();
        return files.stream()
                .filter(file -> !matchesAny(outputs, file))
                .findFirst()
                .map(file -> file + " is no longer one of the lane's outputs")
                .or(() -> new OutputFolders(folders, policy.homes(), policy.kept())
                        .refusal(built)
                        .map(refused -> "Catbell will not overwrite " + refused));
    }

    private Map<Path, CachedFile> describe(OutputListing listing, OutputListing before, List<Glob> outputs)
            throws IOException {
        Map<Path, CachedFile> files = new TreeMap<>();
        for (Path file : listing.files()) {
            String checksum = Checksums.of(file);
            // An incremental build leaves those of its outputs alone that are still right.
            boolean built = listing.writtenSince(before, file) || builtFiles.contains(file, checksum);
            CachedFile.Kind kind = Files.isExecutable(file) ? CachedFile.Kind.PROGRAM : CachedFile.Kind.FILE;
            files.put(file, CachedFile.at(file, built ? kind : CachedFile.Kind.FOREIGN, checksum));
        }
        Set<Path> folders = new HashSet<>();
        listing.emptyFolders().stream()
                .filter(empty -> listing.writtenSince(before, empty))
                .forEach(folders::add);
        files.entrySet().stream()
                .filter(file -> file.getValue().hasContent())
                .flatMap(file -> Stream.iterate(
                        file.getKey().getParent(),
                        above -> above != null && matchesAny(outputs, above),
                        Path::getParent))
                .forEach(folders::add);
        for (Path written : folders) {
            files.put(written, CachedFile.at(written, CachedFile.Kind.EMPTY_FOLDER, ""));
        }
        return files;
    }

    private void write(String key, Map<Path, CachedFile> files) throws IOException {
        Path draft = cache.draft(key);
        try {
            if (OutputArchive.write(draft, key, folder, files, cache.maxBytes())) {
                cache.commit(draft, key);
            } else {
                notCached("they are larger than the whole cache. Raise \"cacheSize\" in catbell.json");
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private OutputListing list(List<Glob> outputs) throws IOException {
        return new OutputListing(outputs, clearing.isPresent() ? List.of() : policy.ignored());
    }

    private void notCached(String reason) {
        notes.accept("The outputs are not cached, because " + reason + ".");
    }

    private static void deleteWithEmptyParents(Path file, List<Glob> outputs) throws IOException {
        Files.delete(file);
        Path parent = requireNonNull(file.getParent());
        // The output folder itself stays, as it does when it is cleared.
        boolean belowOutput =
                outputs.stream().anyMatch(output -> parent.startsWith(output.base()) && !parent.equals(output.base()));
        if (belowOutput && !Files.isSymbolicLink(parent) && Folders.list(parent).isEmpty()) {
            deleteWithEmptyParents(parent, outputs);
        }
    }

    private static boolean matchesAny(List<Glob> globs, Path file) {
        return globs.stream().anyMatch(glob -> glob.matches(file));
    }
}
