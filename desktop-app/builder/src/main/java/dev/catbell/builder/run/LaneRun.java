package dev.catbell.builder.run;

import dev.catbell.builder.cache.LaneCache;
import dev.catbell.builder.output.AnsiParser;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.InstallStep;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.builder.recipe.TrackedFiles;
import dev.catbell.builder.state.InstallState;
import dev.catbell.builder.state.UpToDateCheck;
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

    private final LaneTracker tracker;
    private final BuildContext context;
    private final LaneGroup group;
    private final Lane lane;
    private final Recipe recipe;
    private final BuildHost host;
    private final boolean force;

    LaneRun(LaneTracker tracker, BuildContext context) {
        this.tracker = tracker;
        this.context = context;
        this.lane = tracker.lane();
        this.group = context.groupOf(lane);
        this.recipe = lane.recipe();
        this.host = context.hostFor(lane);
        this.force = context.plan().request().force();
    }

    @Override
    public void run() {
        try {
            move(work(), "", List.of());
            tracker.cleaned.complete(null);
            tracker.built.complete(null);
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
        Optional<BuildContext.Cause> own =
                group.stopped().join().filter(cause -> cause.lane().equals(lane.name()));
        move(own.map(BuildContext.Cause::state).orElse(LaneState.STOPPED), "", List.of());
    }

    private LaneState work() throws IOException {
        awaitTurn();
        List<String> settings = new ArrayList<>();
        for (BuiltInStep step : recipe.preparations()) {
            settings.add(perform(step));
        }
        String node = recipe.usesNode() ? nodeVersion() : "";
        settings.addAll(List.of(
                node,
                recipe.build().words().toString(),
                recipe.install().map(InstallStep::identity).orElse("")));
        settings.addAll(
                List.of(recipe.variables().toString(), host.variable("NODE_ENV").orElse("")));
        if (recipe.tracking().isPresent()) {
            return buildUnlessKnown(recipe.tracking().get(), settings, node);
        }
        install(node);
        build();
        tracker.recordTimings();
        return LaneState.SUCCEEDED;
    }

    /** Skips the lane if it is up to date, else restores its outputs if they are cached, and else builds it. */
    private LaneState buildUnlessKnown(TrackedFiles files, List<String> settings, String node) throws IOException {
        begin("check for changes");
        UpToDateCheck check = new UpToDateCheck(context.stateFolder(), lane, files, settings);
        Optional<String> stale = force ? Optional.of("the build is forced") : check.whyStale();
        if (stale.isEmpty()) {
            note("Up to date: nothing has changed.");
            return LaneState.UP_TO_DATE;
        }
        check.forget();
        Optional<LaneCache> cache = files.caching()
                .filter(policy -> context.cache().maxBytes() > 0)
                .map(policy -> new LaneCache(context.cache(), context.stateFolder(), lane, policy, this::note));
        if (cache.isPresent() && restore(cache.get(), check, node)) {
            return LaneState.RESTORED;
        }
        note("Building, because " + stale.get() + ".");
        if (files.clearing().isPresent()) {
            perform(files.clearing().get());
        }
        install(node);
        check.beforeBuild();
        cache.ifPresent(present -> present.beforeBuild(check.outputGlobs()));
        build();
        Optional<String> neverSkipped = check.afterBuild();
        neverSkipped.ifPresent(this::note);
        if (neverSkipped.isEmpty() && cache.isPresent()) {
            begin("cache the outputs");
            cache.get().store(check.cacheKey(), check.outputGlobs());
        }
        tracker.recordTimings();
        return LaneState.SUCCEEDED;
    }

    private boolean restore(LaneCache cache, UpToDateCheck check, String node) throws IOException {
        String key = check.cacheKey();
        if (force) {
            cache.discard(key);
        }
        if (force || !cache.has(key)) {
            return false;
        }
        begin("restore from the cache");
        if (!cache.restore(key, check.outputGlobs())) {
            return false;
        }
        note("Restored the outputs of an earlier build with the same inputs.");
        // A lane that builds on this package may load its dependencies too.
        if (context.plan().lanes().stream()
                .anyMatch(
                        other -> other.side() == Side.FRONT_END && other.after().contains(lane.name()))) {
            install(node);
        }
        check.afterRestore();
        return true;
    }

    private void awaitTurn() throws IOException {
        if (recipe.gate().isPresent()) {
            recipe.gate().get().perform();
        }
        if (recipe.clean().isPresent()) {
            execute(recipe.clean().get(), host, line -> false);
        }
        if (recipe.frontEndsAfter().isEmpty()) {
            tracker.cleaned.complete(null);
        }
        if (lane.side() == Side.FRONT_END
                && !lane.standalone()
                && context.plan().lanes().stream().map(Lane::recipe).anyMatch(Recipe::delaysFrontEnds)) {
            move(LaneState.WAITING, "waiting for clean", List.of());
            group.await(context.trackers().stream().map(other -> other.cleaned).toList());
        }
        awaitBuilt(other -> lane.after().contains(other.name()));
    }

    private void awaitBuilt(Predicate<Lane> which) {
        List<LaneTracker> others = context.trackers().stream()
                .filter(other -> which.test(other.lane()) && !other.built.isDone())
                .toList();
        if (!others.isEmpty()) {
            String names = others.stream().map(other -> other.lane().name()).collect(Collectors.joining(", "));
            move(LaneState.WAITING, "waiting for " + names, others);
            note("Waiting for " + names + ".");
        }
        group.await(others.stream().map(other -> other.built).toList());
    }

    private String nodeVersion() throws IOException {
        begin("node --version");
        List<String> lines = new ArrayList<>();
        ProcessCommand command = ProcessCommand.of("node", "--version");
        int exitCode = group.processes().run(command, lane.folder(), host, lines::add);
        if (exitCode != 0) {
            lines.forEach(line -> context.events().toolLine(lane, new AnsiParser().parse(line)));
        }
        requireSuccess(command, exitCode);
        String version = String.join(" ", lines).strip();
        note("Node " + version);
        recipe.nodeRequirement().flatMap(wanted -> wanted.warningFor(version)).ifPresent(this::note);
        return version;
    }

    /** Installs the dependencies if they have changed, once for all lanes in a folder. */
    private void install(String node) throws IOException {
        if (recipe.install().isEmpty()) {
            return;
        }
        InstallStep install = recipe.install().get();
        CompletableFuture<Void> own = new CompletableFuture<>();
        Optional<CompletableFuture<Void>> other = context.claimInstall(lane.folder(), own);
        if (other.isPresent()) {
            move(LaneState.WAITING, "waiting for the install", List.of());
            group.await(List.of(other.get()));
            return;
        }
        InstallState installState = new InstallState(
                context.stateFolder(),
                lane.folder(),
                List.of(install.identity(), node, host.variable("NODE_ENV").orElse("")));
        if (!force && installState.isCurrent()) {
            note("The install is skipped, because the dependencies have not changed.");
        } else {
            installState.forget();
            tracker.noteInstall();
            execute(install.command(), host, line -> false);
            installState.record();
        }
        own.complete(null);
    }

    private void build() throws IOException {
        if (recipe.gate().isEmpty()) {
            execute(recipe.build(), host, line -> false);
            return;
        }
        try (AntGate gate = new AntGate(
                context.stateFolder(), recipe.frontEndsAfter(), () -> tracker.cleaned.complete(null), this::hold)) {
            execute(recipe.build(), host.with(gate.variables()), gate::handles);
        }
    }

    private void hold() {
        tracker.cleaned.complete(null);
        tracker.built.complete(null);
        awaitBuilt(other -> other.side() == Side.FRONT_END && !other.standalone());
        begin(recipe.build().shown());
    }

    /** Runs a command as a step. Lines that are {@code signals} are kept out of the output. */
    private void execute(ProcessCommand command, BuildHost where, Predicate<String> signals) throws IOException {
        begin(command.shown());
        note("$ " + command.shown());
        AnsiParser colours = new AnsiParser();
        requireSuccess(command, group.processes().run(command, lane.folder(), where, line -> {
            if (!signals.test(line)) {
                context.events().toolLine(lane, colours.parse(line));
            }
        }));
    }

    private void requireSuccess(ProcessCommand command, int exitCode) {
        if (exitCode == INTERRUPTED) {
            // Ctrl-C reaches the tools as well as us, and they may be quicker. That is a cancel, not a failure.
            group.stopped()
                    .copy()
                    .completeOnTimeout(Optional.empty(), 500, TimeUnit.MILLISECONDS)
                    .join();
        }
        if (exitCode != 0) {
            fail(command.shown() + " ended with exit code " + exitCode + ".", OptionalInt.of(exitCode));
        }
        // A tool may answer TERM with exit code 0, and has still not built anything.
        group.await(List.of());
    }

    private String perform(BuiltInStep step) throws IOException {
        begin(step.title());
        return step.perform();
    }

    private void begin(String step) {
        group.await(List.of());
        move(LaneState.RUNNING, step, List.of());
    }

    private void move(LaneState state, String activity, List<LaneTracker> awaited) {
        tracker.move(state, activity, awaited);
        context.events().laneChanged(context.statusOf(tracker));
    }

    private void note(String text) {
        context.events().note(lane, text);
    }

    private void fail(String reason, OptionalInt exitCode) {
        context.fail(lane, LaneState.FAILED, reason, exitCode);
    }
}
