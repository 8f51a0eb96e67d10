package dev.catbell.builder.discovery;

import dev.catbell.builder.backend.BackEndTool;
import dev.catbell.builder.backend.MavenOptions;
import dev.catbell.builder.gate.AntGate;
import dev.catbell.builder.plan.RunningServer;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.FrontEndReach;
import dev.catbell.builder.recipe.Gate;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes the recipes of back-end lanes. */
final class BackEndRecipes {
    private static final String MAVEN_EXTENSIONS = "maven.ext.class.path";

    private final BuildHost host;
    private final ProjectLayout project;
    private final TrackedFilesPlanner trackedFiles;
    private final GateLibrary gateLibrary;
    private final RunningServer server;
    private final Consumer<String> notes;

    /**
     * The front ends that are built beside a back end.
     *
     * @param packed the names of those that it seems to pack, and does not wait for from its start
     */
    record Beside(List<FrontEndReach> frontEnds, List<String> packed) {}

    BackEndRecipes(
            BuildHost host,
            ProjectLayout project,
            TrackedFilesPlanner trackedFiles,
            Path stateFolder,
            RunningServer server,
            Consumer<String> notes) {
        this.server = server;
        this.host = host;
        this.project = project;
        this.trackedFiles = trackedFiles;
        this.gateLibrary = new GateLibrary(stateFolder.resolve("gate"));
        this.notes = notes;
    }

    /** Whether a lane's tool can be held at its packing. One that may be skipped needs all its inputs from the start. */
    boolean canBeHeld(LaneSettings lane, List<String> targets) {
        return lane.fields().node("command").isEmpty()
                && (lane.globs("inputs").isEmpty() || lane.globs("outputs").isEmpty())
                && takesGate(lane, targets);
    }

    Recipe recipe(LaneSettings lane, List<String> targets, Beside beside) {
        Optional<ProcessCommand> own = lane.command("command", host);
        if (own.isPresent()) {
            return recipe(lane, BackEndInvocation.one(own.get()), Optional.empty());
        }
        BackEndTool tool = toolOf(lane);
        Optional<SapTree> sap = project.sap()
                .filter(tree -> tool == BackEndTool.ANT && tree.platform().equals(lane.folder()));
        List<String> usual = sap.isPresent() ? List.of(server.leftAlone() ? "build" : "all") : tool.usualTargets();
        List<String> chosen = targets.isEmpty() ? usual : host.plainArguments(targets);
        AntCommand ants = new AntCommand(host.with(lane.fields().variables("env")), lane.folder(), sap, notes);
        ProcessCommand plain =
                switch (tool) {
                    case ANT -> ants.plain();
                    case MAVEN -> maven(lane.folder());
                    case GRADLE -> gradle(lane.folder());
                };
        boolean guarded = !server.jars().isEmpty();
        if (beside.frontEnds().isEmpty() && !guarded) {
            return recipe(lane, BackEndInvocation.one(plain.with(chosen)), Optional.empty());
        }
        boolean late = !lane.after().isEmpty() || !canBeHeld(lane, targets);
        if (!takesGate(lane, targets)
                || (tool == BackEndTool.ANT && sap.isEmpty() && beside.packed().isEmpty() && !guarded)) {
            return recipe(lane, BackEndInvocation.besideFrontEnds(plain, plain, chosen, false, late), Optional.empty());
        }
        ProcessCommand gated =
                switch (tool) {
                    case ANT ->
                        ants.withListener(gateLibrary.folder(), GateLibrary.antListener())
                                .withUnshown(sap.isPresent() ? List.of("-D" + AntGate.PLATFORM + "=true") : List.of());
                    case MAVEN -> plain.withUnshown(List.of("-D" + MAVEN_EXTENSIONS + "=" + gateLibrary.folder()));
                    // The gate's answers hold for one build only, so Gradle must not store them.
                    case GRADLE ->
                        plain.withUnshown(List.of(
                                "--init-script",
                                gateLibrary.gradleScript().toString(),
                                "-Dorg.gradle.configuration-cache=false",
                                "-Dorg.gradle.unsafe.configuration-cache=false"));
                };
        BackEndInvocation calls = beside.frontEnds().isEmpty()
                ? BackEndInvocation.one(gated.with(chosen))
                : BackEndInvocation.besideFrontEnds(plain, gated, chosen, sap.isPresent(), late);
        if (tool == BackEndTool.GRADLE && !late && writeIntoGradlesFolders(lane, beside)) {
            calls = new BackEndInvocation(calls.clean(), calls.build(), Optional.of("processResources"));
        }
        Optional<String> step = sap.isPresent()
                ? Optional.of("hold server and production until the front end is built")
                : Optional.of(beside.packed())
                        .filter(names -> !names.isEmpty())
                        .map(names -> "hold the packing until " + String.join(", ", names)
                                + (names.size() == 1 ? " is" : " are") + " built");
        List<String> again =
                chosen.stream().filter(target -> !target.equals("clean")).toList();
        return recipe(lane, calls, Optional.of(new Gate(gateLibrary, step, beside.packed(), gated.with(again))));
    }

    private Recipe recipe(LaneSettings lane, BackEndInvocation calls, Optional<Gate> gate) {
        return new Recipe(
                lane.fields().variables("env"),
                List.of(),
                calls.clean(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                lane.install(host, Optional.empty()),
                calls.build(),
                trackedFiles.ofBackEnd(lane),
                calls.frontEndsAfter(),
                gate,
                Optional.empty());
    }

    // Maven takes only one list of extensions, and the user's own must stay.
    private boolean takesGate(LaneSettings lane, List<String> targets) {
        return !lane.backEndTool().equals(Optional.of(BackEndTool.MAVEN))
                || !MavenOptions.of(
                                lane.folder(),
                                targets,
                                host.with(lane.fields().variables("env")).variables())
                        .properties()
                        .containsKey(MAVEN_EXTENSIONS);
    }

    private boolean writeIntoGradlesFolders(LaneSettings lane, Beside beside) {
        return project.buildFiles(lane.folder()).outputFolders().stream()
                .anyMatch(folder -> beside.frontEnds().stream()
                        .flatMap(reach -> reach.outputs().stream())
                        .anyMatch(output -> output.startsWith(folder.resolve("resources"))));
    }

    private static BackEndTool toolOf(LaneSettings lane) {
        Optional<BackEndTool> tool = lane.backEndTool();
        return tool.filter(found -> found.builds(lane.folder()))
                .orElseThrow(() -> lane.fields()
                        .wrong(lane.folder() + " has no "
                                + tool.map(BackEndTool::file).orElse("build.xml, pom.xml or build.gradle")
                                + ". Correct \"folder\", or give a \"command\"."));
    }

    private ProcessCommand maven(Path folder) {
        String program = host.program(folder.resolve("mvnw").toString())
                .map(Path::toString)
                .orElse("mvn");
        return new ProcessCommand(List.of(program, "--batch-mode"), "mvn");
    }

    // A subproject uses the wrapper of its build. One that lost its right to be run, as in a zip file, is still meant.
    private ProcessCommand gradle(Path folder) {
        Path wrapper = Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(place -> Folders.holdsAny(place, "gradlew", "settings.gradle", "settings.gradle.kts"))
                .findFirst()
                .orElse(folder)
                .resolve("gradlew");
        List<String> program = host.program(wrapper.toString())
                .map(found -> List.of(found.toString()))
                .orElse(
                        !host.windows() && Files.isRegularFile(wrapper)
                                ? List.of("sh", wrapper.toString())
                                : List.of("gradle"));
        return new ProcessCommand(program, "gradle").withUnshown(List.of("--console=plain"));
    }
}
