package dev.catbell.builder.discovery;

import dev.catbell.builder.backend.BackEndTool;
import dev.catbell.builder.node.Gruntfile;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.sap.SapLayout;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.Extension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Writes a note for each of the project's packages that no lane builds, with the setting that would build it. */
final class PassedOverPackages {
    private static final int SEARCH_DEPTH = 14;
    private static final int MOST_NOTES = 12;
    private static final List<String> PLATFORM_FOLDERS =
            List.of("bin/platform", "bin/modules", "data", "log", "temp", "roles");

    private final ProjectLayout project;
    private final List<LaneSettings> frontEnds;
    private final BuildSettings settings;

    PassedOverPackages(ProjectLayout project, List<LaneSettings> lanes, BuildSettings settings) {
        this.project = project;
        this.frontEnds =
                lanes.stream().filter(lane -> lane.side() == Side.FRONT_END).toList();
        this.settings = settings;
    }

    List<String> notes() {
        Set<Path> seen = new HashSet<>();
        Set<Path> packages = new TreeSet<>();
        project.homes().forEach(home -> collect(home, 0, seen, packages));
        project.applications().forEach(application -> collect(application.folder(), 0, seen, packages));
        frontEnds.forEach(
                lane -> packages.removeIf(folder -> Folders.real(folder).equals(Folders.real(lane.folder()))));

        Map<Path, String> notes = new LinkedHashMap<>();
        packages.forEach(folder -> noteOn(folder).ifPresent(note -> notes.put(folder, note)));
        List<String> shown =
                new ArrayList<>(notes.values().stream().limit(MOST_NOTES).toList());
        if (notes.size() > MOST_NOTES) {
            shown.add(notes.keySet().stream()
                    .skip(MOST_NOTES)
                    .map(project::relative)
                    .collect(Collectors.joining(", ", "These packages are not built either: ", ".")));
        }
        return shown;
    }

    private void collect(Path folder, int depth, Set<Path> seen, Set<Path> packages) {
        if (depth > SEARCH_DEPTH || !seen.add(Folders.real(folder))) {
            return;
        }
        if (Files.isRegularFile(folder.resolve(PackageJson.FILE))) {
            packages.add(folder);
        }
        for (Path child : Folders.below(folder)) {
            if (mayHoldOwnPackages(child, folder)) {
                collect(child, depth + 1, seen, packages);
            }
        }
    }

    private boolean mayHoldOwnPackages(Path folder, Path parent) {
        String name = Folders.name(folder);
        // These source trees are large, and hold no package. A Maven project's may, as in src/main/frontend.
        boolean sources = (name.equals("src") || name.equals("testsrc"))
                && (Folders.holdsAny(parent, Extension.FILE, "../" + Extension.FILE)
                        || (Folders.holdsAny(parent, PackageJson.FILE)
                                && BackEndTool.in(parent).isEmpty()));
        boolean shippedBySap = project.sap().stream()
                .anyMatch(tree ->
                        PLATFORM_FOLDERS.stream().map(tree.root()::resolve).anyMatch(folder::equals)
                                || (parent.equals(tree.bin()) && name.startsWith("ext-")));
        // Only inside an extension does "addons" hold copies. Above one, teams keep their own addons there.
        boolean copies = FrontEndFinder.NOT_THE_PROJECTS_OWN.contains(name)
                && !(name.equals("addons")
                        && SapLayout.extensionFolderAround(parent).isEmpty());
        return !sources && !shippedBySap && !copies;
    }

    private Optional<String> noteOn(Path folder) {
        try {
            return PackageJson.in(folder).flatMap(json -> noteOn(folder, json));
        } catch (CatbellException unreadable) {
            return Optional.of(project.relative(folder) + " is not built. " + unreadable.getMessage());
        }
    }

    private Optional<String> noteOn(Path folder, PackageJson json) {
        Optional<LaneSettings> around = frontEnds.stream()
                .filter(lane -> folder.startsWith(lane.folder()))
                .findFirst();
        if (isAccountedFor(folder, json)) {
            return Optional.empty();
        }
        if (json.hasBuildThatEnds()) {
            return Optional.of(notBuilt(folder, whyNotFound(folder, around), ""));
        }
        if (json.hasScript("build")) {
            return Optional.of(
                    notBuilt(folder, "its build script watches for changes and never ends", ", \"script\": \"NAME\""));
        }
        if (project.applicationIn(folder).isPresent()) {
            return Optional.of(notBuilt(folder, "it has no build script", ", \"script\": \"NAME\""));
        }
        if (around.isPresent()) {
            return Optional.empty();
        }
        return Optional.of(Gruntfile.in(folder)
                .map(gruntfile -> gruntfile.buildTasks().isPresent()
                        ? notBuilt(
                                folder, reasonOfItsPlace(folder).orElse("it has a Gruntfile but no build script"), "")
                        : notBuilt(
                                folder,
                                "Catbell cannot tell which of its Grunt tasks builds and then ends",
                                ", \"tool\": \"grunt\", \"script\": \"TASK\""))
                .orElse(project.relative(folder.resolve(PackageJson.FILE))
                        + " has no build script, so it is not a lane."));
    }

    // A workspace's root builds its members, or they are built in its place. One without a script is a plain library.
    private boolean isAccountedFor(Path folder, PackageJson json) {
        return project.workspaces()
                .around(folder)
                .filter(workspace -> {
                    Path root = workspace.root().folder();
                    List<Path> built = frontEnds.stream()
                            .map(LaneSettings::folder)
                            .filter(workspace::holds)
                            .toList();
                    return built.contains(root)
                            || (!built.isEmpty()
                                    && (!json.hasScript("build")
                                            || (folder.equals(root) && workspace.rootOnlyDelegates())));
                })
                .isPresent();
    }

    private String whyNotFound(Path folder, Optional<LaneSettings> around) {
        if (around.isPresent()) {
            return "it lies inside the lane " + around.get().name() + ", which may or may not build it";
        }
        return reasonOfItsPlace(folder).orElse("it lies in a test folder, or more than six levels down");
    }

    private Optional<String> reasonOfItsPlace(Path folder) {
        if (project.sap().isPresent() && project.extensionAround(folder).isEmpty()) {
            return Optional.of(SapLayout.extensionFolderAround(folder)
                    .map(extension -> "localextensions.xml does not enable " + Folders.name(extension))
                    .orElse("it is neither in an extension nor in js-storefront/manifest.json"));
        }
        return settings.searchesForPackages() ? Optional.empty() : Optional.of("catbell.json lists other front ends");
    }

    private String notBuilt(Path folder, String reason, String moreKeys) {
        String relative = project.relative(folder);
        String lane = "{\"folder\": \"" + relative.replace("\"", "\\\"") + "\"" + moreKeys + "}";
        // Listing a first front end would otherwise end the search for the others.
        String remedy = settings.listsFrontEnds() || settings.discover().isPresent()
                ? "add " + lane + " to \"lanes\" in catbell.json."
                : "put this in " + project.root().resolve(BuildSettings.FILE) + ": {\"discover\": true, \"lanes\": ["
                        + lane + "]}";
        return relative + " is not built, because " + reason + ". To build it, " + remedy;
    }
}
