package dev.catbell.client.install;

import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Asks Git about the files of one working tree.
 *
 * @param root the folder that holds {@code .git}
 */
record GitIndex(Path root) {
    private static final int PATIENCE_SECONDS = 10;

    /** Git's answer; {@code UNKNOWN} if it is not installed, or refuses the repository. */
    enum Answer {
        YES,
        NO,
        UNKNOWN
    }

    /** The working tree that a file lies in. The path must be free of links. */
    static Optional<GitIndex> around(Path file) {
        return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                .filter(folder -> Files.exists(folder.resolve(".git")))
                .findFirst()
                .map(GitIndex::new);
    }

    Answer tracks(Path file) {
        return ask("--literal-pathspecs", "ls-files", "--error-unmatch", "--", nameOf(file));
    }

    Answer ignores(Path file) {
        return ask("check-ignore", "--quiet", "--", nameOf(file));
    }

    boolean contains(Path file) {
        return Folders.real(file).startsWith(root);
    }

    /** A file's name as Git writes it. */
    String nameOf(Path file) {
        return root.relativize(Folders.real(file)).toString().replace('\\', '/');
    }

    private Answer ask(String... arguments) {
        // A repository's own config can name a file monitor, which Git would run.
        List<String> command = new ArrayList<>(List.of("git", "-c", "core.fsmonitor="));
        command.addAll(List.of(arguments));
        try {
            Process git = new ProcessBuilder(command)
                    .directory(root.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (!git.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                git.destroyForcibly();
                return Answer.UNKNOWN;
            }
            return switch (git.exitValue()) {
                case 0 -> Answer.YES;
                case 1 -> Answer.NO;
                default -> Answer.UNKNOWN;
            };
        } catch (IOException noGit) {
            return Answer.UNKNOWN;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Answer.UNKNOWN;
        }
    }
}
