package dev.catbell.builder.run;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.gate.GateClient;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.node.PackageWorkspace;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.recipe.FrontEndReach;
import dev.catbell.builder.recipe.InstallStep;
import dev.catbell.builder.recipe.ScriptCall;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tells Maven or Gradle whether to leave out a call of npm or its like, because a lane makes the same one.
 *
 * @param steps the back end's
 * @param inTime tells by its name whether a lane can be built before the back end packs
 */
record PluginRunAnswer(LaneSteps steps, Predicate<String> inTime) {

    /** Takes the folder, the added variables, "--" and the command. Gives a verdict and the folders of the lanes concerned. */
    List<String> to(List<String> run) {
        int command = run.indexOf("--");
        Optional<ScriptCall> call = FileNames.resolve(steps.lane().folder(), run.get(0))
                .flatMap(folder -> ScriptCall.of(folder, run.subList(command + 1, run.size())));
        if (call.isEmpty()) {
            return List.of(GateClient.OTHER);
        }
        Path folder = Folders.real(call.get().folder());
        List<Lane> lanes = steps.context().plan().lanes().stream()
                .filter(lane -> lane.side() == Side.FRONT_END && !lane.standalone())
                .filter(lane -> Stream.concat(
                                Stream.of(lane.folder()), lane.recipe().install().map(InstallStep::folder).stream())
                        .map(Folders::real)
                        .anyMatch(folder::equals))
                .toList();
        return Stream.concat(
                        Stream.of(verdict(call.get(), run.subList(1, command), lanes)),
                        lanes.stream().map(lane -> lane.folder().toString()))
                .toList();
    }

    private String verdict(ScriptCall call, List<String> variables, List<Lane> lanes) {
        if (call.installs()) {
            return lanes.isEmpty() ? GateClient.KEEP : GateClient.INSTALL;
        }
        if (variables.isEmpty()
                && call.script().equals(List.of("build"))
                && !lanes.isEmpty()
                && PackageWorkspace.at(call.folder())
                        .filter(workspace -> workspace.rootOnlyDelegates() && buildsAll(workspace, lanes))
                        .isPresent()) {
            return GateClient.SKIP;
        }
        for (Lane lane : lanes) {
            boolean own = Folders.real(lane.folder()).equals(Folders.real(call.folder()));
            if (lane.recipe()
                    .reach()
                    .flatMap(FrontEndReach::leftTo)
                    .equals(Optional.of(steps.lane().name()))) {
                if (own && call.builds()) {
                    steps.context().tracker(lane.name()).leftToBackEnd.complete(null);
                }
            } else if (own && inTime.test(lane.name()) && makes(lane, call, variables)) {
                return GateClient.SKIP;
            } else if (own && call.builds() && steps.context().firstTime("runs again " + lane.name())) {
                // Its arguments and variables may be secret, so they are not shown.
                steps.note(
                        "This build runs " + call.program() + " for " + lane.name()
                                + " too, in another way than that lane does, so"
                                + " it does that after the lane. To build once, give the lane the same \"script\" and \"env\" in catbell.json.");
            }
        }
        return GateClient.KEEP;
    }

    private boolean buildsAll(PackageWorkspace workspace, List<Lane> lanes) {
        return workspace.members().stream()
                .filter(PackageJson::hasBuildThatEnds)
                .allMatch(member -> lanes.stream()
                        .anyMatch(lane -> Folders.real(lane.folder()).equals(Folders.real(member.folder()))
                                && inTime.test(lane.name())));
    }

    private boolean makes(Lane lane, ScriptCall call, List<String> variables) {
        Map<String, String> own = steps.context().hostFor(lane).variables();
        return !call.script().isEmpty()
                && ScriptCall.of(lane.folder(), lane.recipe().build().words())
                        .map(ScriptCall::script)
                        .equals(Optional.of(call.script()))
                && variables.stream()
                        .map(variable -> variable.split("=", 2))
                        .allMatch(parts -> parts[1].equals(own.get(parts[0])));
    }
}
