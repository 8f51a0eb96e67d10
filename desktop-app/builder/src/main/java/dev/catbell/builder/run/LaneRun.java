package dev.catbell.builder.run;

import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.FrontEndReach;
import dev.catbell.builder.recipe.InstallStep;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** Takes one lane through its recipe, on its own thread. */
final class LaneRun implements Runnable {
    private final LaneSteps steps;
    private final LaneTracker tracker;
    private final BuildContext context;
    private final Lane lane;
    private final Recipe recipe;

    LaneRun(LaneTracker tracker, BuildContext context) {
        this.steps = new LaneSteps(tracker, context);
        this.tracker = tracker;
        this.context = context;
        this.lane = tracker.lane();
        this.recipe = lane.recipe();
    }

    @Override
    public void run() {
        try {
            steps.move(work(), "", List.of());
            tracker.cleaned.complete(null);
            tracker.planned.complete(null);
            tracker.built.complete(null);
            return;
        } catch (IOException e) {
            Path file = e instanceof FileSystemException known && known.getFile() != null
                    ? Path.of(known.getFile())
                    : lane.folder();
            steps.fail(String.valueOf(FileErrors.explain("use", file, e).getMessage()), OptionalInt.empty());
        } catch (RuntimeException | Error e) {
            // Has no effect when the build was already stopping, as it is for a CancellationException.
            steps.fail(
                    e instanceof CatbellException ? String.valueOf(e.getMessage()) : e.toString(), OptionalInt.empty());
        }
        Optional<BuildContext.Cause> own = context.groupOf(lane)
                .stopped()
                .join()
                .filter(cause -> cause.lane().equals(lane.name()));
        steps.move(own.map(BuildContext.Cause::state).orElse(LaneState.STOPPED), "", List.of());
    }

    private LaneState work() throws IOException {
        awaitTurn();
        if (isBuiltByBackEnd()) {
            return LaneState.SUCCEEDED;
        }
        List<String> settings = new ArrayList<>();
        for (BuiltInStep step : recipe.preparations()) {
            settings.add(steps.perform(step));
        }
        String runtime =
                recipe.runtime().isPresent() ? versionOf(recipe.runtime().get()) : "";
        settings.addAll(List.of(
                runtime,
                recipe.build().words().toString(),
                recipe.install().map(InstallStep::identity).orElse("")));
        settings.addAll(List.of(
                recipe.variables().toString(), steps.host().variable("NODE_ENV").orElse("")));
        Installation installation = new Installation(steps, runtime);
        if (recipe.tracking().isPresent()) {
            return new TrackedBuild(steps, recipe.tracking().get(), settings, installation).run(this::build);
        }
        installation.ensure();
        build();
        tracker.recordTimings();
        return LaneState.SUCCEEDED;
    }

    private void awaitTurn() throws IOException {
        if (recipe.clean().isPresent()) {
            beforeWritingAnywhere();
            steps.execute(recipe.clean().get());
        }
        if (recipe.frontEndsAfter().isEmpty()) {
            tracker.cleaned.complete(null);
        }
        if (lane.side() == Side.FRONT_END
                && !lane.standalone()
                && context.plan().lanes().stream().map(Lane::recipe).anyMatch(Recipe::delaysFrontEnds)) {
            steps.await(
                    "waiting for clean",
                    context.trackers().stream().map(other -> other.cleaned).toList());
        }
        steps.awaitBuilt(other -> lane.after().contains(other.name()));
    }

    /** Waits for a back end that may build this front end in its own way, and says whether it did. */
    private boolean isBuiltByBackEnd() {
        Optional<LaneTracker> backEnd =
                recipe.reach().flatMap(FrontEndReach::leftTo).map(context::tracker);
        if (backEnd.isEmpty()) {
            return false;
        }
        String name = backEnd.get().lane().name();
        steps.await("waiting for " + name, List.of(backEnd.get().planned));
        if (!tracker.leftToBackEnd.isDone()) {
            return false;
        }
        steps.note("The lane " + name + " builds this front end.");
        steps.awaitBuilt(backEnd.get().lane()::equals);
        return true;
    }

    private String versionOf(String runtime) throws IOException {
        String version = steps.ask(ProcessCommand.of(runtime, "--version"));
        steps.note(runtime.substring(0, 1).toUpperCase(Locale.ROOT) + runtime.substring(1) + " " + version);
        recipe.nodeRequirement().flatMap(wanted -> wanted.warningFor(version)).ifPresent(steps::note);
        return version;
    }

    private void build() throws IOException {
        if (recipe.gate().isPresent()) {
            new GatedBuild(steps, recipe.gate().get()).run();
        } else {
            beforeWritingAnywhere();
            steps.execute(recipe.build());
        }
    }

    /** For a back end's command that does not tell its steps. */
    private void beforeWritingAnywhere() {
        if (lane.side() == Side.BACK_END) {
            context.beforeWriting(List.of(Folders.real(lane.folder())));
        }
    }
}
