package dev.catbell.builder.run;

import dev.catbell.builder.output.AnsiParser;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.ProcessCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What every step of a lane does: shows itself, runs commands, waits for others, and ends when the build stops. */
final class LaneSteps {
    private static final int INTERRUPTED = 130;

    private final LaneTracker tracker;
    private final BuildContext context;
    private final LaneGroup group;
    private final Lane lane;
    private final BuildHost host;

    LaneSteps(LaneTracker tracker, BuildContext context) {
        this.tracker = tracker;
        this.context = context;
        this.lane = tracker.lane();
        this.group = context.groupOf(lane);
        this.host = context.hostFor(lane);
    }

    LaneTracker tracker() {
        return tracker;
    }

    BuildContext context() {
        return context;
    }

    Lane lane() {
        return lane;
    }

    /** The system as this lane's commands see it. */
    BuildHost host() {
        return host;
    }

    boolean forced() {
        return context.plan().request().force();
    }

    /** Waits until some lanes have built, and says whether any had not yet. */
    boolean awaitBuilt(Predicate<Lane> which) {
        List<LaneTracker> others = context.trackers().stream()
                .filter(other -> which.test(other.lane()) && !other.built.isDone())
                .toList();
        if (!others.isEmpty()) {
            String names = others.stream().map(other -> other.lane().name()).collect(Collectors.joining(", "));
            move(LaneState.WAITING, "waiting for " + names, others);
            note("Waiting for " + names + ".");
        }
        group.await(others.stream().map(other -> other.built).toList());
        return !others.isEmpty();
    }

    void await(String activity, List<CompletableFuture<Void>> milestones) {
        move(LaneState.WAITING, activity, List.of());
        group.await(milestones);
    }

    /** Runs a command in the lane's folder as a step. */
    void execute(ProcessCommand command) throws IOException {
        execute(command, lane.folder(), host);
    }

    void execute(ProcessCommand command, Path folder, BuildHost where) throws IOException {
        begin(command.shown());
        note("$ " + command.shown());
        AnsiParser colours = new AnsiParser();
        requireSuccess(
                command,
                group.processes()
                        .run(command, folder, where, line -> context.events().toolLine(lane, colours.parse(line))));
    }

    /** Runs a command as a step, and gives its output, which is shown only if it fails. */
    String ask(ProcessCommand command) throws IOException {
        begin(command.shown());
        List<String> lines = new ArrayList<>();
        int exitCode = group.processes().run(command, lane.folder(), host, lines::add);
        if (exitCode != 0) {
            lines.forEach(line -> context.events().toolLine(lane, new AnsiParser().parse(line)));
        }
        requireSuccess(command, exitCode);
        return String.join(" ", lines).strip();
    }

    String perform(BuiltInStep step) throws IOException {
        begin(step.title());
        return step.perform();
    }

    void begin(String step) {
        group.await(List.of());
        move(LaneState.RUNNING, step, List.of());
    }

    void move(LaneState state, String activity, List<LaneTracker> awaited) {
        tracker.move(state, activity, awaited);
        context.events().laneChanged(context.statusOf(tracker));
    }

    void note(String text) {
        context.events().note(lane, text);
    }

    void fail(String reason, OptionalInt exitCode) {
        context.fail(lane, LaneState.FAILED, reason, exitCode);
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
}
