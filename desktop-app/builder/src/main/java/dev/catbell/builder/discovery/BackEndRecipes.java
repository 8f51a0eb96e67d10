package dev.catbell.builder.discovery;

import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.builder.sap.GateLibrary;
import dev.catbell.builder.sap.GateListener;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Writes the recipes of back-end lanes. */
final class BackEndRecipes {
    private final BuildHost host;
    private final ProjectLayout project;
    private final TrackedFilesPlanner trackedFiles;
    private final GateLibrary gateLibrary;
    private final Consumer<String> notes;

    BackEndRecipes(
            BuildHost host,
            ProjectLayout project,
            TrackedFilesPlanner trackedFiles,
            Path stateFolder,
            Consumer<String> notes) {
        this.host = host;
        this.project = project;
        this.trackedFiles = trackedFiles;
        this.gateLibrary = new GateLibrary(stateFolder.resolve("ant"));
        this.notes = notes;
    }

    Recipe recipe(LaneSettings lane, List<String> targets, boolean besideFrontEnds) {
        Optional<ProcessCommand> own = lane.command("command", host);
        if (own.isPresent()) {
            return recipe(lane, BackEndInvocation.one(own.get()), Optional.empty());
        }
        boolean ant = usesAnt(lane);
        Optional<SapTree> sap =
                project.sap().filter(tree -> ant && tree.platform().equals(lane.folder()));
        List<String> usual = sap.isPresent() ? List.of("all") : ant ? List.of() : List.of("package");
        List<String> chosen = targets.isEmpty() ? usual : host.plainArguments(targets);
        AntCommand ants = new AntCommand(host.with(lane.fields().variables("env")), lane.folder(), sap, notes);
        if (sap.isPresent() && besideFrontEnds) {
            ProcessCommand gated = ants.withListener(gateLibrary.folder(), GateListener.class.getName());
            return recipe(
                    lane,
                    BackEndInvocation.besideFrontEnds(
                            gated, chosen, true, !lane.after().isEmpty()),
                    Optional.of(gateLibrary));
        }
        ProcessCommand tool = ant ? ants.plain() : maven(lane.folder());
        BackEndInvocation calls = besideFrontEnds
                ? BackEndInvocation.besideFrontEnds(
                        tool, chosen, false, !lane.after().isEmpty())
                : BackEndInvocation.one(tool.with(chosen));
        return recipe(lane, calls, Optional.empty());
    }

    private Recipe recipe(LaneSettings lane, BackEndInvocation calls, Optional<BuiltInStep> gate) {
        return new Recipe(
                lane.fields().variables("env"),
                List.of(),
                calls.clean(),
                List.of(),
                false,
                Optional.empty(),
                lane.install(host, Optional.empty()),
                calls.build(),
                trackedFiles.ofBackEnd(lane),
                calls.frontEndsAfter(),
                gate);
    }

    private static boolean usesAnt(LaneSettings lane) {
        boolean ant = lane.tool().map("ant"::equals).orElse(Folders.holdsAny(lane.folder(), "build.xml"));
        String file = ant ? "build.xml" : "pom.xml";
        if (!Folders.holdsAny(lane.folder(), file)) {
            throw lane.fields()
                    .wrong(lane.folder() + " has no " + (lane.tool().isEmpty() ? "build.xml or pom.xml" : file)
                            + ". Correct \"folder\", or give a \"command\".");
        }
        return ant;
    }

    private ProcessCommand maven(Path folder) {
        String program = host.program(folder.resolve("mvnw").toString())
                .map(Path::toString)
                .orElse("mvn");
        return new ProcessCommand(List.of(program, "--batch-mode"), "mvn");
    }
}
