package dev.catbell.builder.run;

import dev.catbell.builder.output.AnsiParser;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.Host;
import dev.catbell.builder.recipe.Chore;
import dev.catbell.builder.recipe.Command;
import dev.catbell.builder.recipe.Install;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.builder.recipe.Tracking;
import dev.catbell.builder.state.Freshness;
import dev.catbell.builder.state.Installation;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Takes one lane through its recipe, on its own thread. */
final class LaneRun implements Runnable {
    private static final int INTERRUPTED = 130;

    private final Timeline timeline;
    private final Shared shared;
    private final Lane lane;
    private final Recipe recipe;
    private final Host host;
    private final boolean force;

    LaneRun(Timeline timeline, Shared shared) {
        this.timeline = timeline;
        this.shared = shared;
        this.lane = timeline.lane();
        this.recipe = lane.recipe();
        this.host = shared.hostFor(lane);
        this.force = shared.plan().request().force();
    }

    @Override
    public void run() {
        try {
            move(work(), "", List.of());
            timeline.cleaned.complete(null);
            timeline.built.complete(null);
            return;
        } catch (IOException e) {
            Path file = e instanceof FileSystemException known && known.getFile() != null
                    ? Path.of(known.getFile())
                    : lane.folder();
            fail(String.valueOf(FileErrors.explain("use", file, e).getMessage()), OptionalInt.empty());
        } catch (RuntimeException | Error e) {
            // Has no effect when the build was already stopping, as it is for a CancellationException.
            fail(e instanceof CatbellException ? String.valueOf(e.getMessage()) : e.toString(), OptionalInt.empty());
        }
        Optional<Shared.Cause> own =
                shared.stopped().join().filter(cause -> cause.lane().equals(lane.name()));
        move(own.map(Shared.Cause::state).orElse(LaneState.STOPPED), "", List.of());
    }

    private LaneState work() throws IOException {
        awaitTurn();
        List<String> settings = new ArrayList<>();
        for (Chore chore : recipe.preparations()) {
            settings.add(perform(chore));
        }
        String node = recipe.usesNode() ? nodeVersion() : "";
        settings.addAll(List.of(
                node,
                recipe.build().words().toString(),
                recipe.install().map(Install::identity).orElse("")));
        settings.addAll(
                List.of(recipe.variables().toString(), host.variable("NODE_ENV").orElse("")));
        Optional<Freshness> freshness =
                recipe.tracking().map(tracking -> new Freshness(shared.stateFolder(), lane, tracking, settings));
        if (freshness.isPresent()) {
            begin("check for changes");
            Optional<String> stale =
                    force ? Optional.of("it is forced") : freshness.get().whyStale();
            note(stale.map(reason -> "Building, because " + reason + ".").orElse("Up to date: nothing has changed."));
            if (stale.isEmpty()) {
                return LaneState.UP_TO_DATE;
            }
            freshness.get().forget();
        }
        Optional<Chore> clearing = recipe.tracking().flatMap(Tracking::clearing);
        if (clearing.isPresent()) {
            perform(clearing.get());
        }
        if (recipe.install().isPresent()) {
            installOncePerFolder(recipe.install().get(), node);
        }
        if (freshness.isPresent()) {
            freshness.get().beforeBuild();
        }
        build();
        if (freshness.isPresent()) {
            freshness.get().afterBuild().ifPresent(this::note);
        }
        timeline.recordTimings();
        return LaneState.SUCCEEDED;
    }

    private void awaitTurn() throws IOException {
        if (recipe.gate().isPresent()) {
            recipe.gate().get().perform();
        }
        if (recipe.clean().isPresent()) {
            execute(recipe.clean().get(), host, line -> false);
        }
        if (recipe.frontEndsAfter().isEmpty()) {
            timeline.cleaned.complete(null);
        }
        if (lane.side() == Side.FRONT_END
                && shared.plan().lanes().stream().map(Lane::recipe).anyMatch(Recipe::delaysFrontEnds)) {
            move(LaneState.WAITING, "waiting for clean", List.of());
            shared.await(shared.timelines().stream().map(other -> other.cleaned).toList());
        }
        awaitBuilt(other -> lane.after().contains(other.name()));
    }

    private void awaitBuilt(Predicate<Lane> which) {
        List<Timeline> others = shared.timelines().stream()
                .filter(other -> which.test(other.lane()) && !other.built.isDone())
                .toList();
        if (!others.isEmpty()) {
            String names = others.stream().map(other -> other.lane().name()).collect(Collectors.joining(", "));
            move(LaneState.WAITING, "waiting for " + names, others);
            note("Waiting for " + names + ".");
        }
        shared.await(others.stream().map(other -> other.built).toList());
    }

    private String nodeVersion() throws IOException {
        begin("node --version");
        List<String> lines = new ArrayList<>();
        Command command = Command.of("node", "--version");
        int exitCode = shared.processes().run(command, lane.folder(), host, lines::add);
        if (exitCode != 0) {
            lines.forEach(line -> shared.events().toolLine(lane, new AnsiParser().parse(line)));
        }
        requireSuccess(command, exitCode);
        String version = String.join(" ", lines).strip();
        note("Node " + version);
        return version;
    }

    private void installOncePerFolder(Install install, String node) throws IOException {
        CompletableFuture<Void> own = new CompletableFuture<>();
        Optional<CompletableFuture<Void>> other = shared.claimInstall(lane.folder(), own);
        if (other.isPresent()) {
            move(LaneState.WAITING, "waiting for the install", List.of());
            shared.await(List.of(other.get()));
            return;
        }
        Installation installation = new Installation(
                shared.stateFolder(),
                lane.folder(),
                List.of(install.identity(), node, host.variable("NODE_ENV").orElse("")));
        if (!force && installation.isCurrent()) {
            note("The install is skipped: the lock file has not changed.");
        } else {
            installation.forget();
            timeline.noteInstall();
            execute(install.command(), host, line -> false);
            installation.record();
        }
        own.complete(null);
    }

    private void build() throws IOException {
        if (recipe.gate().isEmpty()) {
            execute(recipe.build(), host, line -> false);
            return;
        }
        try (AntGate gate = new AntGate(
                shared.stateFolder(), recipe.frontEndsAfter(), () -> timeline.cleaned.complete(null), this::hold)) {
            execute(recipe.build(), host.with(gate.variables()), gate::handles);
        }
    }

    private void hold() {
        timeline.cleaned.complete(null);
        timeline.built.complete(null);
        awaitBuilt(other -> other.side() == Side.FRONT_END);
        begin(recipe.build().shown());
    }

    /** Runs a command as a step. Lines that are {@code signals} are kept out of the output. */
    private void execute(Command command, Host where, Predicate<String> signals) throws IOException {
        begin(command.shown());
        note("$ " + command.shown());
        AnsiParser colours = new AnsiParser();
        requireSuccess(command, shared.processes().run(command, lane.folder(), where, line -> {
            if (!signals.test(line)) {
                shared.events().toolLine(lane, colours.parse(line));
            }
        }));
    }

    private void requireSuccess(Command command, int exitCode) {
        if (exitCode == INTERRUPTED) {
            // Ctrl-C reaches the tools as well as us, and they may be quicker. That is a cancel, not a failure.
            shared.stopped()
                    .copy()
                    .completeOnTimeout(Optional.empty(), 500, TimeUnit.MILLISECONDS)
                    .join();
        }
        if (exitCode != 0) {
            fail(command.shown() + " ended with exit code " + exitCode + ".", OptionalInt.of(exitCode));
        }
        // A tool may answer TERM with exit code 0, and has still not built anything.
        shared.await(List.of());
    }

    private String perform(Chore chore) throws IOException {
        begin(chore.title());
        return chore.perform();
    }

    private void begin(String step) {
        shared.await(List.of());
        move(LaneState.RUNNING, step, List.of());
    }

    private void move(LaneState state, String activity, List<Timeline> awaited) {
        timeline.move(state, activity, awaited);
        shared.events().laneChanged(shared.statusOf(timeline));
    }

    private void note(String text) {
        shared.events().note(lane, text);
    }

    private void fail(String reason, OptionalInt exitCode) {
        shared.stop(Optional.of(new Shared.Cause(lane.name(), LaneState.FAILED, reason, exitCode)));
    }
}
