package dev.catbell.client.install;

import dev.catbell.common.files.Folders;
import dev.catbell.common.files.GitIndex;
import dev.catbell.common.files.GitIndex.Answer;
import dev.catbell.common.process.ShellText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of a {@code server.xml} that teammates will get from Git without the jars that its Listener line needs. */
final class TrackedServerXml {
    private TrackedServerXml() {}

    /** {@code optional} tells whether Tomcat starts even if the listener's class is missing. */
    static Optional<String> warning(Path serverXml, List<Path> jars, boolean optional) {
        return GitIndex.around(Folders.real(serverXml)).flatMap(git -> warning(git, serverXml, jars, optional));
    }

    private static Optional<String> warning(GitIndex git, Path serverXml, List<Path> jars, boolean optional) {
        Answer tracked = git.tracks(serverXml);
        if (tracked == Answer.NO) {
            return Optional.empty();
        }
        List<Path> missing = jars.stream()
                .filter(jar -> !git.contains(jar) || git.tracks(jar) != Answer.YES)
                .toList();
        if (missing.isEmpty()) {
            return Optional.empty();
        }
        String names = missing.stream().map(Folders::name).collect(Collectors.joining(" and "));
        String cause = tracked == Answer.YES
                ? "Git tracks " + git.nameOf(serverXml) + ", but not " + names + ". "
                : git.nameOf(serverXml) + " lies in a Git repository, and Git could not tell whether it is tracked. ";
        String effect = optional || missing.stream().noneMatch(jar -> jar.endsWith(Distribution.LISTENER))
                ? "If you commit only server.xml, your teammates' servers will start without " + names + ". "
                : "If you commit only server.xml, your teammates' servers will fail to start. ";
        return Optional.of(cause + effect + remedy(git, serverXml, missing));
    }

    private static String remedy(GitIndex git, Path serverXml, List<Path> missing) {
        if (!missing.stream().allMatch(git::contains)) {
            return "Tomcat's lib folder is outside the repository, so leave this change out of your commits,"
                    + " or have each teammate run 'catbell install'.";
        }
        boolean ignored = missing.stream().anyMatch(jar -> git.ignores(jar) == Answer.YES);
        return "Either leave this change out of your commits, or commit the files together. In " + git.root()
                + ", run:\n  git add " + (ignored ? "--force " : "")
                + Stream.concat(Stream.of(serverXml), missing.stream())
                        .map(git::nameOf)
                        .map(TrackedServerXml::quoted)
                        .collect(Collectors.joining(" "));
    }

    private static String quoted(String name) {
        return ShellText.forPasting(name.matches("\\w[\\w./-]*") ? name : "./" + name);
    }
}
