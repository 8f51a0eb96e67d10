package dev.catbell.builder.run;

import dev.catbell.builder.plan.Lane;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** One lane's state and steps as they happen, and the milestones that other lanes wait for. */
final class LaneTracker {
    /** Reached when front ends may start. */
    final CompletableFuture<Void> cleaned = new CompletableFuture<>();

    /** Reached when the lane has built, though it may still have a server to restart. */
    final CompletableFuture<Void> built = new CompletableFuture<>();

    /** Reached when a back end has told which front ends it builds by itself. */
    final CompletableFuture<Void> planned = new CompletableFuture<>();

    /** Reached, before that, if this is one of them. */
    final CompletableFuture<Void> leftToBackEnd = new CompletableFuture<>();

    private final Lane lane;
    private final TimingHistory timings;
    private final Supplier<Duration> clock;
    private final List<StepTime> finished = new ArrayList<>();
    private LaneState state = LaneState.WAITING;
    private String activity = "";
    private Duration stepStart = Duration.ZERO;
    private List<LaneTracker> awaited = List.of();
    private OptionalInt installStep = OptionalInt.empty();

    LaneTracker(Lane lane, TimingHistory timings, Supplier<Duration> clock) {
        this.lane = lane;
        this.timings = timings;
        this.clock = clock;
    }

    Lane lane() {
        return lane;
    }

    synchronized void move(LaneState newState, String newActivity, List<LaneTracker> nowAwaited) {
        Duration now = clock.get();
        if (state == LaneState.RUNNING) {
            finished.add(new StepTime(activity, stepStart, now));
        }
        state = newState;
        activity = newActivity;
        awaited = nowAwaited;
        stepStart = now;
    }

    /** Says that the next step is an install. */
    synchronized void noteInstall() {
        installStep = OptionalInt.of(steps().size());
    }

    /** The lanes that must end before this one goes on. */
    synchronized List<LaneTracker> awaited() {
        return awaited;
    }

    /** The lane now, given how long it still has to wait for others. */
    synchronized LaneStatus status(Duration wait) {
        List<StepTime> steps = steps();
        Duration delay = steps.isEmpty() && awaited.isEmpty() ? less(timings.usualStart(), clock.get()) : wait;
        Optional<Duration> left = state.isOver()
                ? Optional.of(Duration.ZERO)
                : timings.usualWork(installStep.isPresent())
                        .map(usual -> less(usual, worked()).plus(delay));
        return new LaneStatus(lane.name(), lane.side(), state, activity, steps, left);
    }

    synchronized boolean isOverdue() {
        return state == LaneState.RUNNING
                && lane.timeLimit()
                        .filter(limit -> worked().compareTo(limit) > 0)
                        .isPresent();
    }

    /** What the lane would have cost on its own, had it not been skipped. */
    synchronized Duration costAlone() {
        return state == LaneState.UP_TO_DATE || state == LaneState.RESTORED
                ? timings.usualWork(false).orElse(worked())
                : worked();
    }

    synchronized void recordTimings() {
        List<StepTime> steps = steps();
        Optional<Duration> install =
                installStep.stream().mapToObj(steps::get).map(StepTime::length).findFirst();
        timings.record(steps.get(0).start(), install, worked());
    }

    /** The difference, but not below zero. */
    static Duration less(Duration whole, Duration part) {
        return whole.compareTo(part) > 0 ? whole.minus(part) : Duration.ZERO;
    }

    private List<StepTime> steps() {
        List<StepTime> steps = new ArrayList<>(finished);
        if (state == LaneState.RUNNING) {
            steps.add(new StepTime(activity, stepStart, clock.get()));
        }
        return List.copyOf(steps);
    }

    private Duration worked() {
        return steps().stream().map(StepTime::length).reduce(Duration.ZERO, Duration::plus);
    }
}
