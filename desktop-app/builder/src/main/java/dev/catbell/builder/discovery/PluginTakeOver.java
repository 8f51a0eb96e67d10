package dev.catbell.builder.discovery;

import dev.catbell.builder.backend.BackEndTool;
import dev.catbell.builder.backend.GradleFrontEnds;
import dev.catbell.builder.backend.MavenFrontEnds;
import dev.catbell.builder.backend.MavenOptions;
import dev.catbell.builder.backend.PluginBuild;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.node.PackageWorkspace;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sees to it that a front end which Maven or Gradle builds by itself is built once: by a lane, or else by the plugin. */
final class PluginTakeOver {
    private final BuildHost host;
    private final ProjectLayout project;
    private final Consumer<String> notes;
    private final boolean withBackEnd;
    private final List<LaneSettings> lanes;

    /** {@code withBackEnd} says whether the back ends are built too. */
    PluginTakeOver(
            BuildHost host,
            ProjectLayout project,
            List<LaneSettings> lanes,
            boolean withBackEnd,
            Consumer<String> notes) {
        this.host = host;
        this.project = project;
        this.notes = notes;
        this.withBackEnd = withBackEnd;
        this.lanes = new ArrayList<>(lanes);
    }

    List<LaneSettings> lanes() {
        return List.copyOf(lanes);
    }

    /** Reads one back end's build files. {@code mayAdd} says whether a package without a lane gets one. */
    void read(LaneSettings backEnd, List<String> targets, boolean mayAdd) {
        BackEndTool tool = backEnd.backEndTool().orElse(BackEndTool.ANT);
        if (tool == BackEndTool.MAVEN) {
            MavenOptions options = MavenOptions.of(
                    backEnd.folder(),
                    targets,
                    host.with(backEnd.fields().variables("env")).variables());
            for (PluginBuild build :
                    MavenFrontEnds.in(backEnd.folder(), project.buildFiles(backEnd.folder()), options)) {
                if (mayAdd) {
                    addLaneFor(build);
                }
                adopt(build, backEnd, "Maven");
            }
        } else if (tool == BackEndTool.GRADLE) {
            GradleFrontEnds scripts = new GradleFrontEnds(project.buildFiles(backEnd.folder()));
            lanes().stream()
                    .filter(lane -> lane.side() == Side.FRONT_END
                            && project.workspaces()
                                    .around(lane.folder())
                                    .equals(project.workspaces().at(lane.folder())))
                    .flatMap(lane -> PackageJson.in(lane.folder()).stream())
                    .flatMap(json -> scripts.of(json, json.manager()).stream())
                    .forEach(build -> adopt(build, backEnd, "Gradle"));
        }
    }

    // Its script may have another name than "build". At a workspace's root, that script stands for the members' lanes.
    private void addLaneFor(PluginBuild build) {
        Path folder = build.call().folder();
        Optional<PackageWorkspace> workspace = project.workspaces().at(folder);
        List<String> script = build.call().script();
        boolean delegates = script.equals(List.of("build"))
                && workspace.filter(PackageWorkspace::rootOnlyDelegates).isPresent();
        if (delegates
                || script.isEmpty()
                || PackageJson.in(folder)
                        .filter(json -> json.hasScript(script.get(0)))
                        .isEmpty()) {
            return;
        }
        workspace.ifPresent(found -> lanes.removeIf(lane -> lane.side() == Side.FRONT_END
                && lane.isDiscovered()
                && found.holds(lane.folder())
                && !lane.folder().equals(folder)));
        FrontEndFinder finder = new FrontEndFinder(project, lanes, notes);
        finder.addPackage(folder);
        lanes.clear();
        lanes.addAll(finder.lanes());
    }

    private void adopt(PluginBuild found, LaneSettings backEnd, String tool) {
        PluginBuild build = Stream.of("node", found.call().program())
                        .allMatch(program -> host.find(program).isPresent())
                ? found
                : found.leftBecause("Node or " + found.call().program() + " is not on the PATH");
        lanes.replaceAll(lane -> {
            boolean same = lane.side() == Side.FRONT_END
                    && Folders.real(lane.folder())
                            .equals(Folders.real(build.call().folder()));
            if (!same
                    || Stream.of("script", "command")
                            .anyMatch(key -> lane.fields().node(key).isPresent())) {
                return lane;
            }
            boolean left = build.obstacle().isPresent()
                    && withBackEnd
                    && backEnd.after().isEmpty()
                    && backEnd.globs("inputs").isEmpty();
            if (left) {
                notes.accept(lane.name() + " is left to " + tool + ", and so is not built beside the back end, because "
                        + build.obstacle().get() + ".");
            } else if (withBackEnd && build.obstacle().isEmpty()) {
                notes.accept(
                        tool + " would run the script " + build.call().script().get(0) + " of " + lane.name()
                                + ". That lane runs it instead, beside the back end.");
            }
            return lane.builtAs(build, left ? Optional.of(backEnd.name()) : Optional.empty());
        });
    }
}
