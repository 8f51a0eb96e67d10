package dev.catbell.builder.files;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.GitIndex;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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
public record OutputFolders(List<Path> outputs, List<Path> homes, List<Path> kept) implements BuiltInStep {
    /** The folders that only a framework writes, with files that look like sources. */
    public static final List<String> GENERATED = List.of(".next", ".nuxt", ".output", ".svelte-kit");

    private static final Pattern SOURCE = Pattern.compile("(?i)\\.git|\\.svn|build\\.xml|pom\\.xml|extensioninfo\\.xml"
            + "|package\\.json|catbell\\.json|.*\\.(?:java|jsp|tag|less|scss|sass|vue|jsx|tsx)|.*(?<!\\.d)\\.ts");
    private static final Pattern AMONG_SOURCES = Pattern.compile(
            "(?i)/\\.git/|/(?:src|sources?|_ui-src|testsrc)/(?!(?:.*/)?(?:dist|build|out|generated|static)/)");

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
        refusal(file -> false).ifPresent(refused -> {
            throw new CatbellException("Will not clear " + refused + ". In catbell.json, name a"
                    + " folder that only the build writes to, or set \"clear\": false.");
        });
    }

    /**
     * The first output that may be neither cleared nor overwritten, and after a colon the reason.
     *
     * @param built tells the files that a build is known to have written, which are no sources whatever their names
     */
    public Optional<String> refusal(Predicate<Path> built) {
        return outputs.stream()
                .flatMap(output -> objection(output, built).map(reason -> output + ": " + reason).stream())
                .findFirst();
    }

    private Optional<String> objection(Path named, Predicate<Path> built) {
        Path output = Folders.real(named);
        Optional<Path> home =
                homes.stream().map(Folders::real).filter(output::startsWith).findFirst();
        if (home.isEmpty()) {
            return Optional.of("it is outside the project");
        }
        if (AMONG_SOURCES
                .matcher("/" + home.get().relativize(output).toString().replace('\\', '/') + "/")
                .find()) {
            return Optional.of("it holds sources");
        }
        return Stream.concat(homes.stream(), kept.stream())
                .filter(path -> Folders.real(path).startsWith(output))
                .findFirst()
                .or(() -> firstSourceIn(output, file -> built.test(named.resolve(output.relativize(file)))))
                .or(() -> firstCommittedIn(output))
                .map(source -> "it holds sources (" + source + ")");
    }

    // Scripts, styles and images look the same whether they were written or built. Git knows which.
    private static Optional<Path> firstCommittedIn(Path output) {
        return Files.exists(output)
                ? GitIndex.around(output).flatMap(git -> git.firstTrackedIn(output))
                : Optional.empty();
    }

    private static Optional<Path> firstSourceIn(Path output, Predicate<Path> built) {
        if (!Files.exists(output) || GENERATED.contains(Folders.name(output))) {
            return Optional.empty();
        }
        try (Stream<Path> files = Files.walk(output)) {
            return files.filter(file -> SOURCE.matcher(Folders.name(file)).matches() && !built.test(file))
                    .findFirst();
        } catch (IOException e) {
            throw FileErrors.explain("read", output, e);
        } catch (UncheckedIOException e) {
            throw FileErrors.explain("read", output, requireNonNull(e.getCause()));
        }
    }

    /** Deletes a file or a folder, and follows no link. */
    public static void delete(Path top) throws IOException {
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
