package dev.catbell.builder.discovery;

import dev.catbell.builder.node.Gruntfile;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.sap.StorefrontApplication;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.Extension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the front ends that {@code catbell.json} does not list. */
final class FrontEndFinder {
    /** Folders that hold copies, build output or other people's packages. */
    static final Set<String> NOT_THE_PROJECTS_OWN = Set.of(
            "target",
            "dist",
            "build",
            "out",
            "classes",
            "vendor",
            "bower_components",
            "_ui",
            "addons",
            "addonsrc",
            "commonwebsrc",
            "gensrc");

    private static final int SEARCH_DEPTH = 6;
    private static final Set<String> NOT_SEARCHED = Stream.concat(
                    NOT_THE_PROJECTS_OWN.stream(), Stream.of("test", "tests", "testsrc"))
            .collect(Collectors.toUnmodifiableSet());

    private final ProjectLayout project;
    private final Consumer<String> notes;
    private final List<LaneSettings> lanes;

    /** {@code known} are the lanes so far, whose names and folders are taken. */
    FrontEndFinder(ProjectLayout project, List<LaneSettings> known, Consumer<String> notes) {
        this.project = project;
        this.notes = notes;
        this.lanes = new ArrayList<>(known);
    }

    /** The known lanes, followed by those that were found. */
    List<LaneSettings> lanes() {
        return List.copyOf(lanes);
    }

    /** Adds each application of the storefront manifest that can be built. */
    void addApplications() {
        for (StorefrontApplication application : project.applications()) {
            Path folder = application.folder();
            Optional<PackageJson> json = PackageJson.in(folder);
            if (json.isEmpty()) {
                notes.accept("The application " + application.name() + " of js-storefront/manifest.json is not built,"
                        + " because " + folder + " has no package.json. Correct its \"path\".");
            } else if (json.get().hasBuildThatEnds()
                    && add(application.name(), folder)
                    && application.rendersOnServer()
                    && json.get().hasScript("build:ssr")) {
                notes.accept(application.name() + " runs its build script, and not build:ssr. To change that, add"
                        + " {\"folder\": \"" + project.relative(folder)
                        + "\", \"script\": \"build:ssr\"} to \"lanes\" in catbell.json.");
            }
        }
    }

    /** Adds the packages in the enabled custom extensions or, outside SAP Commerce, in the whole project. */
    void addPackages() {
        List<Path> starts = project.sap().isPresent()
                ? project.customExtensions().map(Extension::folder).toList()
                : List.of(project.root());
        for (Path start : starts) {
            List<Path> found = new ArrayList<>(Folders.search(start, SEARCH_DEPTH, NOT_SEARCHED, this::hasBuildScript));
            Stream.of(start, start.resolve("web"))
                    .filter(folder -> isBuiltByGrunt(folder) && found.stream().noneMatch(folder::startsWith))
                    .findFirst()
                    .ifPresent(found::add);
            List<Path> packages = withWorkspaces(start, found);
            packages.forEach(folder -> add(nameFor(start, folder, packages.size() == 1), folder));
        }
    }

    /** Adds one package, unless it has a lane. */
    void addPackage(Path folder) {
        add(nameFor(project.root(), folder, true), folder);
    }

    /** Adds the members of a workspace that the lanes depend on, also those outside the folder that was named. */
    void addNeededMembers() {
        for (LaneSettings lane : lanes()) {
            project.workspaces()
                    .around(lane.folder())
                    .filter(workspace -> lane.side() == Side.FRONT_END
                            && !workspace.root().folder().equals(lane.folder()))
                    .filter(workspace -> lane.fields().node("command").isEmpty())
                    .ifPresent(workspace -> project.workspaces().neededBy(lane.folder()).stream()
                            .filter(needed -> workspace.holds(needed) && hasBuildScript(needed))
                            .forEach(needed -> add(
                                    nameFor(
                                            needed.startsWith(project.root())
                                                    ? project.root()
                                                    : workspace.root().folder(),
                                            needed,
                                            false),
                                    needed)));
        }
    }

    /** Puts what is to be built of each workspace in the place of those of its packages that the search found. */
    private List<Path> withWorkspaces(Path start, List<Path> found) {
        Set<Path> packages = new LinkedHashSet<>(found);
        Stream.concat(Stream.of(start), found.stream())
                .flatMap(folder -> project.workspaces().around(folder).stream())
                .filter(workspace -> workspace.root().folder().startsWith(start))
                .distinct()
                .forEach(workspace -> {
                    PackageJson root = workspace.root();
                    packages.removeIf(workspace::holds);
                    boolean alone = root.taskRunner().isPresent() || workspace.rootBuildsMembers();
                    if (!alone) {
                        workspace.members().stream()
                                .filter(PackageJson::hasBuildThatEnds)
                                .map(PackageJson::folder)
                                .forEach(packages::add);
                    }
                    if (alone || (root.hasBuildThatEnds() && !workspace.rootOnlyDelegates())) {
                        packages.add(root.folder());
                    }
                });
        return List.copyOf(packages);
    }

    private boolean hasBuildScript(Path folder) {
        return PackageJson.in(folder)
                .filter(json -> json.hasBuildThatEnds() || json.taskRunner().isPresent())
                .isPresent();
    }

    // Only a storefront's own Gruntfile counts: libraries that were copied into a project often bring theirs along.
    private static boolean isBuiltByGrunt(Path folder) {
        return Folders.holdsAny(folder, PackageJson.FILE)
                && Folders.holdsAny(folder, Extension.FILE, "../" + Extension.FILE)
                && Gruntfile.in(folder).flatMap(Gruntfile::buildTasks).isPresent();
    }

    private boolean add(String wantedName, Path folder) {
        // A lane in a folder above an application may build it already, and two builds in one folder would collide.
        boolean covered = lanes.stream()
                .filter(lane -> lane.side() == Side.FRONT_END)
                .anyMatch(lane -> Folders.real(folder).equals(Folders.real(lane.folder()))
                        || (folder.startsWith(lane.folder())
                                && lane.fields().node("command").isPresent()));
        if (covered) {
            return false;
        }
        String name = wantedName;
        for (int number = 2; isTaken(name); number++) {
            name = wantedName + "-" + number;
        }
        return lanes.add(LaneSettings.discovered(name, Side.FRONT_END, folder));
    }

    private boolean isTaken(String name) {
        return lanes.stream().anyMatch(lane -> lane.name().equalsIgnoreCase(name));
    }

    private String nameFor(Path start, Path folder, boolean alone) {
        String below = start.relativize(folder).toString().replace('\\', '/');
        return project.extensionAround(folder)
                .map(extension -> alone ? extension.name() : extension.name() + "/" + below)
                .orElse(below.isEmpty() ? "frontend" : below);
    }
}
