package dev.catbell.builder.discovery;

import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.node.PackageManager;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.builder.sap.AddonsLess;
import dev.catbell.builder.sap.AncillaryNode;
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
        this.ancillaryNode = project.sap().flatMap(tree -> AncillaryNode.find(tree, host));
    }

    Recipe recipe(LaneSettings lane) {
        Path folder = lane.folder();
        Optional<PackageJson> json = PackageJson.in(folder);
        PackageManager manager = Arrays.stream(PackageManager.values())
                .filter(candidate -> lane.tool().equals(Optional.of(candidate.program())))
                .findFirst()
                .or(() -> json.map(PackageJson::manager))
                .orElse(PackageManager.NPM);
        Optional<AddonsLess> addons = project.extensionAround(folder)
                .flatMap(storefront -> AddonsLess.of(
                        storefront, folder, lane.fields().path("addonsLess", folder), project.extensions()));
        List<Path> searchFirst = new ArrayList<>();
        Map<String, String> variables = lane.fields().variables("env");
        Optional<AncillaryNode> node =
                ancillaryNode.filter(found -> variables.keySet().stream().noneMatch("PATH"::equalsIgnoreCase));
        node.ifPresent(found -> searchFirst.add(found.programs()));
        searchFirst.add(folder.resolve("node_modules/.bin"));
        return new Recipe(
                variables,
                searchFirst,
                Optional.empty(),
                Stream.<BuiltInStep>concat(node.stream(), addons.stream()).toList(),
                json.isPresent() || lane.tool().isPresent(),
                lane.install(host, json.map(present -> manager.install(folder))),
                lane.command("command", host).orElseGet(() -> usualCommand(lane, json, manager)),
                Optional.of(trackedFiles.ofFrontEnd(lane, json, addons)),
                Optional.empty(),
                Optional.empty());
    }

    private static ProcessCommand usualCommand(LaneSettings lane, Optional<PackageJson> json, PackageManager manager) {
        Optional<String> script = lane.fields().text("script");
        String tool = lane.tool().orElse(manager.program());
        if (tool.equals("grunt") || tool.equals("gulp")) {
            return ProcessCommand.of(tool).with(script.stream().toList());
        }
        String name = script.orElse("build");
        if (json.filter(present -> present.hasScript(name)).isEmpty()) {
            throw lane.fields()
                    .wrong(lane.folder() + " has no package.json with a script \"" + name
                            + "\". Correct \"folder\" or \"script\", or give a \"command\".");
        }
        return ProcessCommand.of(tool, "run", name);
    }
}
