package dev.catbell.builder.node;

import dev.catbell.builder.recipe.InstallStep;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The programs that install a front end's dependencies and run its scripts. */
public enum PackageManager {
    NPM("package-lock.json", "npm-shrinkwrap.json"),
    YARN("yarn.lock"),
    PNPM("pnpm-lock.yaml");

    private final String lockFiles;

    PackageManager(String... lockFiles) {
        this.lockFiles = String.join("/", lockFiles);
    }

    public String program() {
        return name().toLowerCase(Locale.ROOT);
    }

    public InstallStep install(Path folder) {
        ProcessCommand command = ProcessCommand.of(program(), "install");
        if (hasLock(folder)) {
            boolean modernYarn = this == YARN && Folders.holdsAny(folder, ".yarnrc.yml");
            command = this == NPM
                    ? ProcessCommand.of("npm", "ci")
                    : command.with(List.of(modernYarn ? "--immutable" : "--frozen-lockfile"));
        }
        return new InstallStep(command, program());
    }

    boolean hasLock(Path folder) {
        return Folders.holdsAny(folder, lockFiles.split("/", -1));
    }
}
