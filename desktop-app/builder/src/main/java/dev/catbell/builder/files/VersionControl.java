package dev.catbell.builder.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.files.Folders;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Asks Git which files are under version control. */
public final class VersionControl {
    private VersionControl() {}

    /** A file at or below a path that Git tracks; nothing if there is none, or Git cannot be asked. */
    public static Optional<Path> firstTrackedIn(Path path) {
        try {
            return askGit(path);
        } catch (IOException noAnswer) {
            return Optional.empty();
        }
    }

    /** Whether anything at or below a path is tracked, or lies in a working copy that cannot be asked. */
    public static boolean mayTrack(Path path) {
        try {
            return isBelowAny(path, ".svn", ".hg") || askGit(path).isPresent();
        } catch (IOException noAnswer) {
            return true;
        }
    }

    private static Optional<Path> askGit(Path path) throws IOException {
        Path real = Folders.real(path);
        if (!isBelowAny(real, ".git")) {
            return Optional.empty();
        }
        Path folder = above(real).filter(Files::isDirectory).findFirst().orElseThrow();
        String name = folder.relativize(real).toString();
        Process git = new ProcessBuilder("git", "-c", "core.fsmonitor=", "--literal-pathspecs", "ls-files", "--", name)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader names = git.inputReader(UTF_8)) {
            String first = names.readLine();
            if (first == null && git.onExit().join().exitValue() != 0) {
                throw new IOException("git ls-files failed in " + folder);
            }
            // Git quotes a name with unusual letters.
            return Optional.ofNullable(first).map(found -> found.startsWith("\"") ? path : folder.resolve(found));
        }
    }

    private static boolean isBelowAny(Path path, String... markers) {
        return above(path).anyMatch(folder -> Folders.holdsAny(folder, markers));
    }

    private static Stream<Path> above(Path path) {
        return Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent);
    }
}
