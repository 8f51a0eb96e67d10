package dev.catbell.restart.project;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/**
 * A server's WAR that is a copy of the project's.
 *
 * @param built the project's, when the two were matched
 * @param deployed the server's
 */
public record WarCopy(Path root, Path built, Path deployed) {
    /** Replaces the server's WAR in one step if the project's differs, and gives what was copied. */
    public Optional<Path> update() {
        // A new version gives the file a new name.
        Path source = BuiltWars.in(root).stream()
                .filter(war -> Objects.equals(war.getParent(), built.getParent()))
                .filter(war -> war.equals(built)
                        || (!Folders.name(war).endsWith("-plain.war") && BuiltWars.areAkin(war, built)))
                .findFirst()
                .orElseThrow(() ->
                        new CatbellException("The build has left no " + built + ", so there is nothing to deploy."));
        if (BuiltWars.holdTheSame(source, deployed)) {
            return Optional.empty();
        }
        try {
            AtomicFiles.copy(source, deployed);
            return Optional.of(source);
        } catch (IOException e) {
            throw FileErrors.explain("write", deployed, e);
        }
    }
}
