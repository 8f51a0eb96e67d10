package dev.catbell.builder.recipe;

import java.nio.file.Path;
import java.util.List;

/**
 * How a front end's dependencies are fetched.
 *
 * @param identity stands for the command in fingerprints, so that nothing looks changed when the first
 *     {@code npm install} has written a lock file and {@code npm ci} takes over
 * @param folder where it runs: the package, or the root of its workspace
 * @param members the workspace's other packages, which it installs too
 * @param copied folders and archives on this disk that it copies, and does not link
 * @param usual whether Catbell chose the command, and so must see to it that the build tools are fetched
 */
public record InstallStep(
        ProcessCommand command, String identity, Path folder, List<Path> members, List<Path> copied, boolean usual) {

    /** A command of the user's. */
    public static InstallStep custom(ProcessCommand command, Path folder) {
        return new InstallStep(command, command.words().toString(), folder, List.of(), List.of(), false);
    }
}
