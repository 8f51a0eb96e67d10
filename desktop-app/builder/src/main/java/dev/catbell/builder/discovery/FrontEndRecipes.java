package dev.catbell.builder.discovery;

import dev.catbell.builder.backend.PluginBuild;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.node.PackageWorkspace;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.NodeRequirement;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.builder.sap.AncillaryNode;
import dev.catbell.builder.sap.StorefrontApplication;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the recipes of front-end lanes. */
final class FrontEndRecipes {
    private final BuildHost host;
    private final ProjectLayout project;
    private final FrontEndSurvey survey;
    private final TrackedFilesPlanner trackedFiles;
    private final Optional<AncillaryNode> ancillaryNode;

    FrontEndRecipes(BuildHost host, ProjectLayout project, FrontEndSurvey survey, TrackedFilesPlanner trackedFiles) {
        this.survey = survey;
        this.host = host;
        this.project = project;
        this.trackedFiles = trackedFiles;
        this.ancillaryNode = Optional.ofNullable(project.extensions().get(AncillaryNode.EXTENSION))
                .flatMap(extension -> AncillaryNode.find(extension.folder(), host));
    }

    Recipe recipe(LaneSettings lane, StorefrontStyles styles) {
        Path folder = lane.folder();
        FrontEndSurvey.Findings found = survey.of(lane);
        Optional<PackageJson> installed =
                found.workspace().map(PackageWorkspace::root).or(found::json);
        List<Path> searchFirst = new ArrayList<>();
        Optional<AncillaryNode> node = ancillaryNode
                .filter(present -> project.extensionAround(folder).isPresent())
                .filter(present -> found.variables().keySet().stream().noneMatch("PATH"::equalsIgnoreCase));
        node.ifPresent(present -> searchFirst.add(present.programs()));
        Stream.concat(Stream.of(folder), installed.map(PackageJson::folder).stream())
                .distinct()
                .forEach(place -> searchFirst.add(place.resolve("node_modules/.bin")));
        List<PackageJson> members =
                found.workspace().map(PackageWorkspace::members).orElse(List.of());
        return new Recipe(
                found.variables(),
                searchFirst,
                Optional.empty(),
                Stream.<BuiltInStep>concat(node.stream(), styles.addons().stream())
                        .toList(),
                Optional.of(found.manager().runtime())
                        .filter(runtime ->
                                found.json().isPresent() || lane.tool().isPresent()),
                project.applicationIn(folder)
                        .flatMap(StorefrontApplication::nodeVersion)
                        .map(version -> new NodeRequirement(version, "js-storefront/manifest.json"))
                        .or(() -> lane.plugin()
                                .flatMap(PluginBuild::nodeVersion)
                                .map(version -> new NodeRequirement(version.replaceAll("^v|\\..*", ""), "pom.xml"))),
                lane.install(
                        host,
                        installed.map(root -> found.manager()
                                .install(
                                        root,
                                        members,
                                        lane.plugin()
                                                .map(PluginBuild::npmInstall)
                                                .orElse(List.of())))),
                found.build(),
                Optional.of(trackedFiles.ofFrontEnd(lane, styles)),
                Optional.empty(),
                Optional.empty(),
                Optional.of(survey.reachOf(lane)));
    }
}
