package dev.catbell.builder.discovery;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.sap.SapLayout;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.LocalExtensions;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a folder, and its {@code catbell.json} if it has one, into a plan. */
public final class BuildPlanner {
    private final BuildHost host;
    private final Path stateFolder;
    private final BuildRequest request;
    private final List<String> notes = new ArrayList<>();

    public BuildPlanner(BuildHost host, Path stateFolder, BuildRequest request) {
        this.host = host;
        this.stateFolder = stateFolder;
        this.request = request;
    }

    public BuildPlan plan() {
        Path folder = request.folder();
        if (!Files.isDirectory(folder)) {
            throw new CatbellException(folder + " is not a folder. Name the folder of your project.");
        }
        Optional<SapTree> sap = SapLayout.find(folder);
        Path root = Folders.holdsAny(folder, BuildSettings.FILE)
                ? folder
                : sap.map(SapTree::root).orElse(folder);
        BuildSettings settings = BuildSettings.read(root, sap, host);
        ProjectLayout project = new ProjectLayout(
                root,
                sap,
                sap.filter(tree -> wants(Side.FRONT_END))
                        .map(tree -> LocalExtensions.read(tree, host.variables(), notes::add))
                        .orElse(Map.of()));
        List<LaneSettings> all = withDiscovered(settings.lanes(), project);
        LaneOrder order = new LaneOrder(all, request.sides().size() > 1);
        List<LaneSettings> chosen =
                all.stream().filter(lane -> wants(lane.side())).toList();
        requireSomething(root, chosen);

        TrackedFilesPlanner trackedFiles = new TrackedFilesPlanner(project, all, order, stateFolder);
        FrontEndRecipes frontEnds = new FrontEndRecipes(host, project, trackedFiles);
        BackEndRecipes backEnds = new BackEndRecipes(host, project, trackedFiles, stateFolder, notes::add);
        boolean besideFrontEnds = chosen.stream().anyMatch(lane -> lane.side() == Side.FRONT_END);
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
                    lane.fields()
                            .duration("timeLimit")
                            .or(() -> frontEnd ? Optional.of(settings.timeLimit()) : Optional.empty()),
                    frontEnd
                            ? frontEnds.recipe(lane)
                            : backEnds.recipe(lane, targets(lane, settings), besideFrontEnds)));
        }
        return new BuildPlan(request, root, sap.isPresent() ? "SAP Commerce" : toolsOf(lanes), lanes, notes);
    }

    // A side for which the settings list no lane is discovered.
    private List<LaneSettings> withDiscovered(List<LaneSettings> listed, ProjectLayout project) {
        List<LaneSettings> lanes = new ArrayList<>(listed);
        if (listed.stream().noneMatch(lane -> lane.side() == Side.BACK_END)) {
            project.findBackEnd().ifPresent(lane -> lanes.add(0, lane));
        }
        if (wants(Side.FRONT_END) && listed.stream().noneMatch(lane -> lane.side() == Side.FRONT_END)) {
            lanes.addAll(project.findFrontEnds(
                    lanes.stream().map(LaneSettings::name).collect(Collectors.toSet()), notes::add));
        }
        return lanes;
    }

    private void requireSomething(Path root, List<LaneSettings> lanes) {
        if (lanes.isEmpty()) {
            String missing = !wants(Side.FRONT_END)
                    ? "no build.xml, pom.xml or bin/platform"
                    : (wants(Side.BACK_END) ? "no build.xml, pom.xml or bin/platform, and " : "")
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
                    "Targets go to Ant or Maven, and this build runs neither. Leave the targets out.");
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
                .map(program -> Map.of("ant", "Ant", "mvn", "Maven").getOrDefault(program, program))
                .distinct()
                .collect(Collectors.joining(", "))
                .replaceFirst(", (?=[^,]*$)", " and ");
    }
}
