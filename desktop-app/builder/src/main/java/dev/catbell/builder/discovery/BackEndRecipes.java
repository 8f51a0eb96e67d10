package dev.catbell.builder.discovery;

import dev.catbell.builder.process.Host;
import dev.catbell.builder.recipe.Chore;
import dev.catbell.builder.recipe.Command;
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
final class BackEnds {
    private final Host host;
    private final Project project;
    private final Trackings trackings;
    private final GateLibrary gateLibrary;
    private final Consumer<String> notes;

    BackEnds(Host host, Project project, Trackings trackings, Path stateFolder, Consumer<String> notes) {
        this.host = host;
        this.project = project;
        this.trackings = trackings;
        this.gateLibrary = new GateLibrary(stateFolder.resolve("ant"));
        this.notes = notes;
    }

    Recipe recipe(LaneSettings lane, List<String> targets, boolean besideFrontEnds) {
        Optional<Command> own = lane.command("command", host);
        if (own.isPresent()) {
            return recipe(lane, Calls.one(own.get()), Optional.empty());
        }
        boolean ant = usesAnt(lane);
        Optional<SapTree> sap =
                project.sap().filter(tree -> ant && tree.platform().equals(lane.folder()));
        List<String> usual = sap.isPresent() ? List.of("all") : ant ? List.of() : List.of("package");
        List<String> chosen = targets.isEmpty() ? usual : host.plainArguments(targets);
        AntCommand ants = new AntCommand(host.with(lane.fields().variables("env")), lane.folder(), sap, notes);
        if (sap.isPresent() && besideFrontEnds) {
            Command gated = ants.withListener(gateLibrary.folder(), GateListener.class.getName());
            return recipe(
                    lane,
                    Calls.besideFrontEnds(gated, chosen, true, !lane.after().isEmpty()),
                    Optional.of(gateLibrary));
        }
        Command tool = ant ? ants.plain() : maven(lane.folder());
        Calls calls = besideFrontEnds
                ? Calls.besideFrontEnds(tool, chosen, false, !lane.after().isEmpty())
                : Calls.one(tool.with(chosen));
        return recipe(lane, calls, Optional.empty());
    }

    private Recipe recipe(LaneSettings lane, Calls calls, Optional<Chore> gate) {
        return new Recipe(
                lane.fields().variables("env"),
                List.of(),
                calls.clean(),
                List.of(),
                false,
                lane.install(host, Optional.empty()),
                calls.build(),
                trackings.ofBackEnd(lane),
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

    private Command maven(Path folder) {
        String program = host.program(folder.resolve("mvnw").toString())
                .map(Path::toString)
                .orElse("mvn");
        return new Command(List.of(program, "--batch-mode"), "mvn");
    }
}
