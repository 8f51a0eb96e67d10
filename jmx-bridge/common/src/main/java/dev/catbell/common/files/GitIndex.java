package dev.catbell.common.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.CatbellException;
import dev.catbell.common.process.ProcessLauncher;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Asks Git about one working tree.
 *
 * @param root the folder that holds {@code .git}
 */
public record GitIndex(Path root) {
    private static final int PATIENCE_SECONDS = 10;
    private static final int LONGEST_REPLY = 8192;

    /** Git's answer; {@code UNKNOWN} if it is not installed, or refuses the repository. */
    public enum Answer {
        YES,
        NO,
        UNKNOWN
    }

    private record Reply(Answer answer, String text) {}

    /** The working tree that a file lies in. The path must be free of links. */
    public static Optional<GitIndex> around(Path file) {
        return above(file)
                .filter(folder -> Files.exists(folder.resolve(".git")))
                .findFirst()
                .map(GitIndex::new);
    }

    /** Whether anything at or below a path is under version control, or lies in a working copy that cannot be asked. */
    public static boolean mayBeVersioned(Path path) {
        return above(path).anyMatch(folder -> Folders.holdsAny(folder, ".svn", ".hg"))
                || around(Folders.real(path))
                        .filter(git -> git.tracks(path) != Answer.NO)
                        .isPresent();
    }

    /** Whether a file, or any file in a folder, is tracked. */
    public Answer tracks(Path file) {
        return list(file).answer();
    }

    /** A tracked file at or below a path; nothing if there is none, or Git cannot be asked. */
    public Optional<Path> firstTrackedIn(Path path) {
        Reply files = list(path);
        // Git quotes a name with unusual letters.
        return files.text()
                .lines()
                .findFirst()
                .filter(name -> files.answer() == Answer.YES)
                .map(name -> name.startsWith("\"") ? path : root.resolve(name));
    }

    /** Whether a rule such as one of {@code .gitignore} covers a file. */
    public Answer ignores(Path file) {
        return ask("check-ignore", "--quiet", "--", nameOf(file)).answer();
    }

    /** The commit, the branch, the nearest tag and whether files were edited since; nothing if Git cannot tell. */
    public Optional<String> revision() {
        Reply commit = ask("rev-parse", "HEAD", "--abbrev-ref", "HEAD");
        Reply tag = ask("describe", "--tags", "--always", "--dirty");
        return commit.answer() == Answer.YES && tag.answer() == Answer.YES
                ? Optional.of(commit.text() + tag.text())
                : Optional.empty();
    }

    /** Whether a file lies in this working tree, once links are followed. */
    public boolean contains(Path file) {
        return Folders.real(file).startsWith(root);
    }

    /** A file's name as Git writes it. */
    public String nameOf(Path file) {
        return root.relativize(Folders.real(file)).toString().replace('\\', '/');
    }

    private Reply list(Path path) {
        return ask(
                "-c", "core.quotePath=true", "--literal-pathspecs", "ls-files", "--error-unmatch", "--", nameOf(path));
    }

    private Reply ask(String... arguments) {
        // A repository's own config can name a file monitor, which Git would run.
        List<String> command = new ArrayList<>(List.of("git", "-c", "core.fsmonitor="));
        command.addAll(List.of(arguments));
        try {
            Process git = ProcessLauncher.ofThisProcess()
                    .prepare(command)
                    .directory(root.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            var ended = git.onExit()
                    .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .exceptionally(tooSlow -> git.destroyForcibly());
            try (InputStream output = git.getInputStream()) {
                String text = new String(output.readNBytes(LONGEST_REPLY), UTF_8);
                output.transferTo(OutputStream.nullOutputStream());
                return switch (ended.join().waitFor()) {
                    case 0 -> new Reply(Answer.YES, text);
                    case 1 -> new Reply(Answer.NO, text);
                    default -> new Reply(Answer.UNKNOWN, text);
                };
            }
        } catch (IOException | CatbellException noGit) {
            return new Reply(Answer.UNKNOWN, "");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Reply(Answer.UNKNOWN, "");
        }
    }

    private static Stream<Path> above(Path path) {
        return Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent);
    }
}
