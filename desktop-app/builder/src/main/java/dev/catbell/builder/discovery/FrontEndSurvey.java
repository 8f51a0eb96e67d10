package dev.catbell.builder.discovery;

import dev.catbell.builder.backend.BackEndTool;
import dev.catbell.builder.files.OutputFolders;
import dev.catbell.builder.node.Gruntfile;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.node.PackageManager;
import dev.catbell.builder.node.PackageWorkspace;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.FrontEndReach;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.sap.SapLayout;
import dev.catbell.builder.sap.StorefrontApplication;
import dev.catbell.builder.usage.BuildUsage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Works out, once for each front end, its command and where that writes. */
final class FrontEndSurvey {
    private static final List<String> USUAL_OUTPUTS = Stream.concat(
                    Stream.of("dist", "build", "out"), OutputFolders.GENERATED.stream())
            .toList();

    /**
     * One front end.
     *
     * @param variables added to its environment
     * @param outputs the declared ones, or else the usual folders and those that its files name
     * @param backEndOutputs where a back end that shares its folder builds
     * @param callsTaskRunner whether Nx or Turborepo does the work
     */
    record Findings(
            Optional<PackageJson> json,
            Optional<PackageWorkspace> workspace,
            PackageManager manager,
            ProcessCommand build,
            Map<String, String> variables,
            BuildUsage usage,
            List<Glob> outputs,
            List<Path> backEndOutputs,
            boolean callsTaskRunner) {}

    private final BuildHost host;
    private final ProjectLayout project;
    private final List<LaneSettings> lanes;
    private final Map<String, Findings> byName = new HashMap<>();

    FrontEndSurvey(BuildHost host, ProjectLayout project, List<LaneSettings> lanes) {
        this.host = host;
        this.project = project;
        this.lanes = lanes;
    }

    Findings of(LaneSettings lane) {
        return byName.computeIfAbsent(lane.name(), name -> survey(lane));
    }

    /** What any lane writes, as far as that is known. */
    List<Glob> outputsOf(LaneSettings lane) {
        return lane.side() == Side.FRONT_END ? of(lane).outputs() : lane.globs("outputs");
    }

    FrontEndReach reachOf(LaneSettings lane) {
        Findings found = of(lane);
        boolean declared = !lane.globs("outputs").isEmpty();
        return new FrontEndReach(
                lane.folder(),
                Stream.concat(found.outputs().stream().map(Glob::base), found.usage().outputs().stream())
                        .distinct()
                        .toList(),
                declared ? List.of() : found.usage().neighbours(),
                !declared
                        && (found.callsTaskRunner()
                                || found.usage().unknownWrites().isPresent()
                                || hidesOutput(found)),
                lane.leftTo());
    }

    // Only Maven and Gradle can be held at their packing alone. Any other back end would lose all of its head start.
    private boolean hidesOutput(Findings found) {
        return !found.usage().showsOutput()
                && lanes.stream()
                        .filter(lane -> lane.side() == Side.BACK_END)
                        .allMatch(lane -> lane.fields().node("command").isEmpty()
                                && lane.backEndTool().orElse(BackEndTool.ANT) != BackEndTool.ANT);
    }

    private Findings survey(LaneSettings lane) {
        Path folder = lane.folder();
        Optional<PackageJson> json = PackageJson.in(folder);
        Optional<PackageWorkspace> workspace = project.workspaces().around(folder);
        Optional<String> named =
                lane.tool().or(() -> lane.plugin().map(build -> build.call().program()));
        PackageManager manager = Arrays.stream(PackageManager.values())
                .filter(candidate -> named.equals(Optional.of(candidate.program())))
                .findFirst()
                .or(() -> workspace.map(PackageWorkspace::root).or(() -> json).map(PackageJson::manager))
                .orElse(PackageManager.NPM);
        ProcessCommand build = lane.command("command", host).orElseGet(() -> usualCommand(lane, json, manager));
        Map<String, String> variables = new TreeMap<>();
        lane.plugin().ifPresent(plugin -> variables.putAll(plugin.variables()));
        variables.values().removeIf(value -> value.contains("${"));
        variables.putAll(lane.fields().variables("env"));

        boolean shared = project.extensionAround(folder).isEmpty()
                && BackEndTool.in(folder).isPresent();
        List<Path> backEndOutputs = shared ? project.buildFiles(folder).outputFolders() : List.of();
        BuildUsage usage = new BuildUsage(folder, shared, host.with(variables).variables());
        usage.read(folder, build.shown());

        String scripts =
                json.map(present -> present.withScriptsNamedIn(build.shown())).orElse("");
        // A root's script may build the members that have no lane.
        project.workspaces().at(folder).stream()
                .flatMap(root -> root.members().stream())
                .filter(member -> lanes.stream().map(LaneSettings::folder).noneMatch(member.folder()::equals))
                .forEach(member -> Arrays.stream(("build " + scripts).split("[^\\w:.-]+", -1))
                        .filter(member::hasScript)
                        .forEach(script -> usage.read(member.folder(), script)));
        List<Path> packages =
                Stream.concat(Stream.of(folder), usage.innerPackages().stream()).toList();
        List<Glob> declared = lane.globs("outputs");
        return new Findings(
                json,
                workspace,
                manager,
                build,
                variables,
                usage,
                declared.isEmpty() ? undeclaredOutputs(packages, usage, backEndOutputs) : declared,
                backEndOutputs,
                json.flatMap(PackageJson::taskRunner).isPresent());
    }

    private List<Glob> undeclaredOutputs(List<Path> packages, BuildUsage usage, List<Path> backEndOutputs) {
        Path folder = packages.get(0);
        List<Glob> outputs = new ArrayList<>();
        packages.forEach(each -> USUAL_OUTPUTS.stream()
                .map(each::resolve)
                .filter(usual -> !backEndOutputs.contains(usual))
                .forEach(usual -> outputs.add(Glob.of(usual))));
        project.extensionAround(folder).ifPresent(extension -> outputs.add(Glob.of(SapLayout.builtUi(extension))));
        Stream.concat(
                        project.applicationIn(folder).flatMap(StorefrontApplication::webroot).stream(),
                        usage.outputs().stream())
                .filter(place ->
                        outputs.stream().noneMatch(output -> output.matches(place)) && !backEndOutputs.contains(place))
                .forEachOrdered(place -> outputs.add(Glob.of(place)));
        return outputs;
    }

    private ProcessCommand usualCommand(LaneSettings lane, Optional<PackageJson> json, PackageManager manager) {
        Optional<String> script = lane.fields().text("script");
        String tool = lane.tool().orElse(manager.program());
        if (script.isEmpty() && tool.equals("grunt")) {
            // If the Gruntfile does not show what its default task does, the user who chose Grunt gets that task.
            return grunt(
                    Gruntfile.in(lane.folder()).flatMap(Gruntfile::defaultTasks).orElse(List.of()));
        }
        if (tool.equals("grunt") || tool.equals("gulp")) {
            return ProcessCommand.of(tool).with(script.stream().toList());
        }
        Optional<List<String>> adopted = lane.plugin()
                .map(plugin -> plugin.call().script())
                .filter(words -> !words.isEmpty()
                        && json.filter(present -> present.hasScript(words.get(0)))
                                .isPresent());
        if (adopted.isPresent()) {
            return ProcessCommand.of(tool, "run").with(host.plainArguments(adopted.get()));
        }
        if (script.isEmpty()
                && json.filter(present -> !present.hasBuildThatEnds()).isPresent()) {
            Optional<ProcessCommand> other = json.flatMap(PackageJson::taskRunner)
                    // With Plug'n'Play, only Yarn can find the program.
                    .map(runner -> manager == PackageManager.YARN
                            ? ProcessCommand.of("yarn", "run").with(runner)
                            : ProcessCommand.of(runner))
                    .or(() -> Gruntfile.in(lane.folder())
                            .flatMap(Gruntfile::buildTasks)
                            .map(FrontEndSurvey::grunt));
            if (other.isPresent()) {
                return other.get();
            }
        }
        String name = script.orElse("build");
        if (json.filter(present -> present.hasScript(name)).isEmpty()) {
            throw lane.fields()
                    .wrong(lane.folder() + " has no package.json with a script \"" + name
                            + "\". Correct \"folder\" or \"script\", or give a \"command\".");
        }
        return ProcessCommand.of(tool, "run", name);
    }

    private static ProcessCommand grunt(List<String> tasks) {
        return ProcessCommand.of("grunt").with(tasks);
    }
}
