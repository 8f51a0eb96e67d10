package dev.catbell.builder.discovery;

import dev.catbell.builder.recipe.Glob;
import dev.catbell.common.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the files in the folders above a package that its tools read, whether Git tracks them or not. */
final class ConfigAbove {
    private static final Pattern LOOKED_UP =
            Pattern.compile("\\.env(?:\\..*)?|[tj]sconfig.*\\.json|package\\.json|\\.?browserslist(?:rc)?"
                    + "|\\.(?:babel|postcss|swc|npm|yarn|parcel|terser)rc(?:\\..*)?|(?:babel|postcss|tailwind|svgo|uno)\\.config\\..*"
                    + "|package-lock\\.json|yarn\\.lock|pnpm-lock\\.yaml");
    private static final Pattern AT_WORKSPACE_ROOT = Pattern.compile(".*\\.(?:json|[cm]?[jt]s|ya?ml|toml)|\\..*rc");

    private ConfigAbove() {}

    /** The search ends at the root of the Git repository, if there is one. */
    static List<Glob> of(Path folder, Optional<Path> workspaceRoot) {
        List<Glob> found = new ArrayList<>();
        for (Path below = folder;
                below.getParent() != null && !Folders.holdsAny(below, ".git");
                below = below.getParent()) {
            boolean root = workspaceRoot.equals(Optional.of(below.getParent()));
            Folders.list(below.getParent()).stream()
                    .filter(file -> isRead(Folders.name(file), root) && Files.isRegularFile(file))
                    .map(Glob::of)
                    .forEach(found::add);
        }
        return found;
    }

    private static boolean isRead(String name, boolean workspaceRoot) {
        return LOOKED_UP.matcher(name).matches()
                || (workspaceRoot
                        && AT_WORKSPACE_ROOT.matcher(name).matches()
                        && !name.startsWith(".pnp.")
                        && !name.equals(BuildSettings.FILE));
    }
}
