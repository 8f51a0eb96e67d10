package dev.catbell.builder.discovery;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.common.CatbellException;
import dev.catbell.common.sap.SapRepository;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a folder, and its {@code catbell.json} if it has one, into a plan. */
public final class BuildPlanner {
    private final BuildHost host;
    private final Path stateFolder;
    private final Path cacheFolder;
    private final BuildRequest request;
    private final List<String> notes = new ArrayList<>();

    public BuildPlanner(BuildHost host, Path stateFolder, Path cacheFolder, BuildRequest request) {
        this.cacheFolder = cacheFolder;
        this.host = host;
        this.stateFolder = stateFolder;
        this.request = request;
    }

    public static Path rootOf(Path folder) {
        return locate(folder, note -> {}).root();
    }

    public BuildPlan plan() {
        ProjectLayout located = locate(request.folder(), notes::add);
        Path root = located.root();
        BuildSettings settings = BuildSettings.read(root, located.sap(), host);
        ProjectLayout project = wants(Side.FRONT_END) ? located.withFrontEndSources(host, notes::add) : located;
        List<LaneSettings> all = withDiscovered(settings, project);
        LaneOrder order = new LaneOrder(all, request.sides().size() > 1);
        List<LaneSettings> chosen =
                all.stream().filter(lane -> wants(lane.side())).toList();
        requireSomething(root, chosen);

        notes.addAll(order.addDependencies(chosen, project.workspaces()));
        FrontEndSurvey survey = new FrontEndSurvey(host, project, all);
        TrackedFilesPlanner trackedFiles =
                new TrackedFilesPlanner(project, all, survey, order, List.of(stateFolder, cacheFolder));
        FrontEndRecipes frontEnds = new FrontEndRecipes(host, project, survey, trackedFiles);
        BackEndRecipes backEnds =
                new BackEndRecipes(host, project, trackedFiles, stateFolder, request.server(), notes::add);
        Map<LaneSettings, StorefrontStyles> styles = new HashMap<>();
        chosen.forEach(lane -> styles.put(lane, orderAfterBackEnd(lane, project, chosen, order)));
        Set<LaneSettings> withBackEnd = order.withAllBefore(
                chosen.stream().filter(lane -> !isStandalone(lane, project)).toList());
        OutputOrder outputs = new OutputOrder(
                project,
                survey,
                order,
                chosen.stream()
                        .filter(lane -> lane.side() == Side.FRONT_END && withBackEnd.contains(lane))
                        .toList());
        outputs.orderSharedFolders();
        chosen.stream()
                .filter(lane -> lane.side() == Side.BACK_END && !backEnds.canBeHeld(lane, targets(lane, settings)))
                .forEach(lane -> outputs.putAfterWhatItPacks(lane).ifPresent(notes::add));
        List<Lane> lanes = new ArrayList<>();
        for (LaneSettings lane : chosen) {
            boolean frontEnd = lane.side() == Side.FRONT_END;
            lanes.add(new Lane(
                    lane.name(),
                    lane.side(),
                    lane.folder(),
                    order.before(lane).stream()
                            .filter(chosen::contains)
                            .map(LaneSettings::name)
                            .toList(),
                    !withBackEnd.contains(lane),
                    lane.fields()
                            .duration("timeLimit")
                            .or(() -> frontEnd ? Optional.of(settings.timeLimit()) : Optional.empty()),
                    frontEnd
                            ? frontEnds.recipe(lane, requireNonNull(styles.get(lane)))
                            : backEnds.recipe(lane, targets(lane, settings), outputs.beside(lane))));
        }
        String layout = project.sap().isPresent() || project.repository().isPresent() ? "SAP Commerce" : toolsOf(lanes);
        return new BuildPlan(
                request,
                root,
                layout,
                lanes,
                notes.stream().distinct().toList(),
                CacheSize.of(host, settings.cacheBytes()),
                settings.restart());
    }

    private static ProjectLayout locate(Path folder, Consumer<String> notes) {
        if (!Files.isDirectory(folder)) {
            throw new CatbellException(folder + " is not a folder. Name the folder of your project.");
        }
        return ProjectLocator.locate(folder, notes);
    }

    private List<LaneSettings> withDiscovered(BuildSettings settings, ProjectLayout project) {
        List<LaneSettings> lanes = new ArrayList<>(settings.lanes());
        if (lanes.stream().noneMatch(lane -> lane.side() == Side.BACK_END)) {
            List<Path> found = project.findBackEnds(settings.searchesForPackages());
            if (found.size() == 1) {
                lanes.add(0, LaneSettings.discovered(LaneSettings.BACK_END_NAME, Side.BACK_END, found.get(0)));
            } else if (!found.isEmpty() && wants(Side.BACK_END)) {
                notes.add(
                        "No back end is built, because there are several: "
                                + found.stream().map(project::relative).collect(Collectors.joining(", "))
                                + ". List those to build in catbell.json, each as {\"name\": \"NAME\", \"folder\": \"FOLDER\"} in \"lanes\".");
            }
            project.repository()
                    .filter(repository -> found.isEmpty() && wants(Side.BACK_END))
                    .ifPresent(repository -> notes.add("The back end is not built, because the platform is missing."
                            + " Unpack it into " + repository.coreCustomize().resolve("hybris") + "."));
        }
        if (!wants(Side.FRONT_END)) {
            return lanes;
        }
        if (!settings.discover().orElse(true)) {
            return withPlugins(lanes, settings, project);
        }
        FrontEndFinder finder = new FrontEndFinder(project, lanes, notes::add);
        finder.addApplications();
        if (settings.searchesForPackages()) {
            finder.addPackages();
        }
        finder.addNeededMembers();
        List<LaneSettings> all = withPlugins(finder.lanes(), settings, project);
        notes.addAll(new PassedOverPackages(project, all, settings).notes());
        return all;
    }

    private List<LaneSettings> withPlugins(List<LaneSettings> lanes, BuildSettings settings, ProjectLayout project) {
        PluginTakeOver takeOver = new PluginTakeOver(host, project, lanes, wants(Side.BACK_END), notes::add);
        lanes.stream()
                .filter(lane -> lane.side() == Side.BACK_END)
                .forEach(lane -> takeOver.read(lane, targets(lane, settings), settings.searchesForPackages()));
        return takeOver.lanes();
    }

    /** Puts a lane after the platform's build if it reads what that generates, and gives what it reads. */
    private StorefrontStyles orderAfterBackEnd(
            LaneSettings lane, ProjectLayout project, List<LaneSettings> chosen, LaneOrder order) {
        StorefrontStyles styles = StorefrontStyles.of(lane, project);
        List<LaneSettings> backEnds =
                chosen.stream().filter(other -> other.side() == Side.BACK_END).toList();
        boolean ordered = styles.needsBackEnd()
                && backEnds.stream()
                        .filter(backEnd -> backEnds.size() == 1
                                || project.sap().map(SapTree::platform).equals(Optional.of(backEnd.folder())))
                        .findFirst()
                        .filter(backEnd -> order.putAfter(lane, backEnd))
                        .isPresent();
        notes.addAll(styles.notes(ordered));
        return styles;
    }

    // Tomcat does not serve a JavaScript storefront, unless its declared outputs lie in the installation.
    private static boolean isStandalone(LaneSettings lane, ProjectLayout project) {
        boolean storefront = project.applicationIn(lane.folder()).isPresent()
                || project.repository()
                        .map(SapRepository::jsStorefront)
                        .filter(lane.folder()::startsWith)
                        .isPresent();
        return lane.side() == Side.FRONT_END
                && storefront
                && Stream.concat(
                                Stream.of(lane.folder()),
                                lane.globs("outputs").stream().map(Glob::base))
                        .noneMatch(path -> project.extensionAround(path).isPresent()
                                || project.sap()
                                        .map(SapTree::bin)
                                        .filter(path::startsWith)
                                        .isPresent());
    }

    private void requireSomething(Path root, List<LaneSettings> lanes) {
        if (lanes.isEmpty()) {
            String missing = !wants(Side.FRONT_END)
                    ? "no build.xml, pom.xml, build.gradle or bin/platform"
                    : (wants(Side.BACK_END) ? "no build.xml, pom.xml, build.gradle or bin/platform, and " : "")
                            + "no package.json with a build script";
            throw new CatbellException("Nothing to build in " + root + ": it has " + missing
                    + ". Name your project's folder, or describe its lanes in catbell.json."
                    + notes.stream().limit(3).map(note -> " " + note).collect(Collectors.joining()));
        }
        if (lanes.size() > BuildSettings.MAX_LANES) {
            throw new CatbellException(root + " has " + lanes.size() + " lanes, and the limit is "
                    + BuildSettings.MAX_LANES + ". Name one project's folder, or list the lanes in catbell.json.");
        }
        if (!request.targets().isEmpty()
                && lanes.stream()
                        .noneMatch(lane -> lane.side() == Side.BACK_END
                                && lane.fields().node("command").isEmpty())) {
            throw new CatbellException(
                    "Targets go to Ant, Maven or Gradle, and this build runs none of them. Leave the targets out.");
        }
    }

    private List<String> targets(LaneSettings lane, BuildSettings settings) {
        return Stream.of(request.targets(), lane.fields().texts("targets"), settings.targets())
                .filter(targets -> !targets.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private boolean wants(Side side) {
        return request.sides().contains(side);
    }

    private static String toolsOf(List<Lane> lanes) {
        return lanes.stream()
                .map(lane -> lane.recipe().build().shown().split(" ", 2)[0])
                .map(program ->
                        Map.of("ant", "Ant", "mvn", "Maven", "gradle", "Gradle").getOrDefault(program, program))
                .distinct()
                .collect(Collectors.joining(", "))
                .replaceFirst(", (?=[^,]*$)", " and ");
    }
}
