package dev.catbell.builder.node;

import dev.catbell.builder.recipe.InstallStep;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The programs that install a front end's dependencies and run its scripts, in the order in which lock files count. */
public enum PackageManager {
    // Bun can write a yarn.lock beside its own.
    BUN("bun.lock", "bun.lockb"),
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

    /** The program that the scripts run on. */
    public String runtime() {
        return this == BUN ? "bun" : "node";
    }

    /**
     * The install of a package, or of a workspace's root with its members.
     *
     * @param npmInstall how the project's own build has npm install, which may accept what {@code npm ci} refuses
     */
    public InstallStep install(PackageJson root, List<PackageJson> members, List<String> npmInstall) {
        Path folder = root.folder();
        boolean modernYarn = this == YARN && root.usesModernYarn();
        List<Path> copied = Stream.concat(Stream.of(root), members.stream())
                .flatMap(json -> json.fileDependencies().stream())
                .filter(path -> this != NPM || Files.isRegularFile(path))
                .toList();
        ProcessCommand command = ProcessCommand.of(program(), "install");
        if (this == NPM && !npmInstall.isEmpty()) {
            command = ProcessCommand.of("npm").with(npmInstall);
        } else if (hasLock(folder)) {
            command = this == NPM
                    ? ProcessCommand.of("npm", "ci")
                    : command.with(List.of(modernYarn ? "--immutable" : "--frozen-lockfile"));
        }
        List<String> thorough =
                switch (this) {
                    case NPM -> List.of("--include=dev");
                    // Unanswered, its question whether to replace node_modules ends the install with exit code 0.
                    case PNPM -> List.of("--prod=false", "--config.confirmModulesPurge=false");
                    // Yarn 1 otherwise trusts its own record, and misses a deleted package.
                    case YARN -> modernYarn ? List.of() : List.of("--production=false", "--check-files");
                    case BUN -> List.of();
                };
        return new InstallStep(
                command.withUnshown(thorough),
                program(),
                folder,
                members.stream().map(PackageJson::folder).toList(),
                copied,
                true);
    }

    boolean hasLock(Path folder) {
        return Folders.holdsAny(folder, lockFiles.split("/", -1));
    }
}
