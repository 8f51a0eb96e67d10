package dev.catbell.builder.files;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.recipe.Chore;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Clears a lane's declared outputs, but never one outside the project or holding sources.
 *
 * @param outputs what to clear
 * @param homes the folders that make up the project
 * @param kept lanes' folders and declared inputs, which no output may hold
 */
public record OutputFolders(List<Path> outputs, List<Path> homes, List<Path> kept) implements Chore {
    private static final Pattern SOURCE = Pattern.compile("(?i)\\.git|\\.svn|build\\.xml|pom\\.xml|extensioninfo\\.xml"
            + "|package\\.json|catbell\\.json|.*\\.(?:java|jsp|tag|less|scss|sass|vue|jsx|tsx)|.*(?<!\\.d)\\.ts");
    private static final Set<String> SOURCE_FOLDERS = Set.of("src", "source", "sources", "_ui-src", "testsrc");

    @Override
    public String title() {
        return "clear " + outputs.stream().map(Folders::name).collect(Collectors.joining(", "));
    }

    @Override
    public String perform() throws IOException {
        check();
        for (Path output : outputs) {
            // The folder itself stays: a server may be watching it, or it may be a mount or a link.
            List<Path> doomed = Files.isDirectory(output) ? Folders.list(output) : List.of(output);
            for (Path entry : doomed) {
                delete(entry);
            }
        }
        return "";
    }

    /** Throws a {@link CatbellException} unless every output may be cleared. */
    public void check() {
        for (Path output : outputs) {
            objection(Folders.real(output)).ifPresent(reason -> {
                throw new CatbellException("Will not clear " + output + ": " + reason + ". In catbell.json, name a"
                        + " folder that only the build writes to, or set \"clear\": false.");
            });
        }
    }

    private Optional<String> objection(Path output) {
        if (homes.stream().map(Folders::real).noneMatch(output::startsWith)) {
            return Optional.of("it is outside the project");
        }
        boolean inRepositoryData = Stream.iterate(output, Objects::nonNull, Path::getParent)
                .anyMatch(folder -> Folders.name(folder).equals(".git"));
        if (inRepositoryData || SOURCE_FOLDERS.contains(Folders.name(output).toLowerCase(Locale.ROOT))) {
            return Optional.of("it holds sources");
        }
        return Stream.concat(homes.stream(), kept.stream())
                .filter(path -> Folders.real(path).startsWith(output))
                .findFirst()
                .or(() -> firstSourceIn(output))
                .map(source -> "it holds sources (" + source + ")");
    }

    private static Optional<Path> firstSourceIn(Path output) {
        if (!Files.exists(output)) {
            return Optional.empty();
        }
        try (Stream<Path> files = Files.walk(output)) {
            return files.filter(file -> SOURCE.matcher(Folders.name(file)).matches())
                    .findFirst();
        } catch (IOException e) {
            throw FileErrors.explain("read", output, e);
        } catch (UncheckedIOException e) {
            throw FileErrors.explain("read", output, requireNonNull(e.getCause()));
        }
    }

    private static void delete(Path top) throws IOException {
        if (!Files.exists(top, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        Files.walkFileTree(top, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                // A Windows junction is a link that passes for a folder.
                if (attributes.isOther()) {
                    Files.delete(folder);
                    return FileVisitResult.SKIP_SUBTREE;
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                Files.delete(file);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure) throws IOException {
                Files.delete(folder);
                return FileVisitResult.CONTINUE;
            }
        });
    }
}
