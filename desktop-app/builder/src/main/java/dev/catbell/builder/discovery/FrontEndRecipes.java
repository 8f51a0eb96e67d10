package dev.catbell.builder.discovery;

import dev.catbell.builder.node.Gruntfile;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.node.PackageManager;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.NodeRequirement;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.builder.sap.AncillaryNode;
import dev.catbell.builder.sap.StorefrontApplication;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the recipes of front-end lanes. */
final class FrontEndRecipes {
    private final BuildHost host;
    private final ProjectLayout project;
    private final TrackedFilesPlanner trackedFiles;
    private final Optional<AncillaryNode> ancillaryNode;

    FrontEndRecipes(BuildHost host, ProjectLayout project, TrackedFilesPlanner trackedFiles) {
        this.host = host;
        this.project = project;
        this.trackedFiles = trackedFiles;
        this.ancillaryNode = Optional.ofNullable(project.extensions().get(AncillaryNode.EXTENSION))
                .flatMap(extension -> AncillaryNode.find(extension.folder(), host));
    }

    Recipe recipe(LaneSettings lane, StorefrontStyles styles) {
        Path folder = lane.folder();
        Optional<PackageJson> json = PackageJson.in(folder);
        PackageManager manager = Arrays.stream(PackageManager.values())
                .filter(candidate -> lane.tool().equals(Optional.of(candidate.program())))
                .findFirst()
                .or(() -> json.map(PackageJson::manager))
                .orElse(PackageManager.NPM);

        List<Path> searchFirst = new ArrayList<>();
        Map<String, String> variables = lane.fields().variables("env");
        Optional<AncillaryNode> node = ancillaryNode
                .filter(found -> project.extensionAround(folder).isPresent())
                .filter(found -> variables.keySet().stream().noneMatch("PATH"::equalsIgnoreCase));
        node.ifPresent(found -> searchFirst.add(found.programs()));
        searchFirst.add(folder.resolve("node_modules/.bin"));
        ProcessCommand build = lane.command("command", host).orElseGet(() -> usualCommand(lane, json, manager));
        return new Recipe(
                variables,
                searchFirst,
                Optional.empty(),
                Stream.<BuiltInStep>concat(node.stream(), styles.addons().stream())
                        .toList(),
                json.isPresent() || lane.tool().isPresent(),
                project.applicationIn(folder)
                        .flatMap(StorefrontApplication::nodeVersion)
                        .map(NodeRequirement::new),
                lane.install(host, json.map(present -> manager.install(folder))),
                build,
                Optional.of(trackedFiles.ofFrontEnd(lane, json, styles, build)),
                Optional.empty(),
                Optional.empty());
    }

    private static ProcessCommand usualCommand(LaneSettings lane, Optional<PackageJson> json, PackageManager manager) {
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
        if (script.isEmpty()
                && json.filter(present -> !present.hasBuildThatEnds()).isPresent()) {
            Optional<List<String>> tasks = Gruntfile.in(lane.folder()).flatMap(Gruntfile::buildTasks);
            if (tasks.isPresent()) {
                return grunt(tasks.get());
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
