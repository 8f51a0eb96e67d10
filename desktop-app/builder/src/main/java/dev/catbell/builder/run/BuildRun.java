package dev.catbell.builder.run;

import dev.catbell.builder.cache.CacheFolder;
import dev.catbell.builder.output.OutputBuffer;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.InstallStep;
import dev.catbell.builder.state.ProjectLock;
import dev.catbell.common.text.Durations;
import dev.catbell.common.threads.DaemonThreads;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A build that has started. Any thread may use it, and only {@link #await()} blocks. */
public final class BuildRun {
    private static final long WATCH_MILLIS = 250;
    private static final Duration LONGEST_SHUTDOWN = Duration.ofSeconds(20);

    private final BuildContext context;
    private final ProjectLock lock;
    private final CompletableFuture<BuildResult> result = new CompletableFuture<>();
    private final Thread onShutdown = new Thread(this::cancelAndWait, "catbell-build-shutdown");

    private BuildRun(BuildContext context, ProjectLock lock) {
        this.context = context;
        this.lock = lock;
    }

    /** For {@code Builder.start}, which is the way to start a build. */
    public static BuildRun start(
            BuildPlan plan, BuildHost host, Path stateFolder, CacheFolder cache, BuildListener listener) {
        List<Path> folders = Stream.concat(
                        Stream.of(plan.root()),
                        plan.lanes().stream()
                                .flatMap(lane -> Stream.concat(
                                        Stream.of(lane.folder()),
                                        lane.recipe().install().map(InstallStep::folder).stream())))
                .toList();
        ProjectLock lock = ProjectLock.acquire(stateFolder, folders);
        try {
            BuildRun run = new BuildRun(new BuildContext(plan, host, stateFolder, cache, listener), lock);
            Runtime.getRuntime().addShutdownHook(run.onShutdown);
            DaemonThreads.start("build", run::conduct);
            return run;
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** The lanes, their timelines and the time left, as of now. Cheap enough to call for every frame. */
    public BuildProgress progress() {
        return result.isDone() ? new BuildProgress(await().took(), await().lanes()) : context.progress();
    }

    /** The output of all lanes. */
    public OutputBuffer output() {
        return context.events().output();
    }

    /** Stops every lane and ends all their processes. Returns at once, and does nothing once the build is over. */
    public void cancel() {
        context.cancel();
    }

    /** Waits for the end, which comes after the listener's last call. */
    public BuildResult await() {
        return result.join();
    }

    /** The result, once there is one. */
    public Optional<BuildResult> result() {
        return result.isDone() ? Optional.of(await()) : Optional.empty();
    }

    private void conduct() {
        try {
            BuildResult ended;
            try (lock) {
                ended = runLanes();
            }
            context.events().finished(ended);
            result.complete(ended);
        } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
            context.cancel();
            context.groups().forEach(group -> group.processes().endAll());
        } finally {
            releaseShutdownHook();
        }
    }

    private BuildResult runLanes() {
        CompletableFuture.allOf(context.groups().stream()
                        .map(group -> CompletableFuture.runAsync(
                                () -> run(group), work -> DaemonThreads.start("lanes", work)))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        return resultOf(context.stopped().isDone());
    }

    private void run(LaneGroup group) {
        CompletableFuture<?> allOver = CompletableFuture.allOf(group.trackers().stream()
                .map(tracker -> CompletableFuture.runAsync(
                        new LaneRun(tracker, context), work -> DaemonThreads.start("lane", work)))
                .toArray(CompletableFuture<?>[]::new));
        CompletableFuture<?> overOrStopped = CompletableFuture.anyOf(allOver, group.stopped());
        while (!overOrStopped.isDone()) {
            overOrStopped
                    .copy()
                    .completeOnTimeout(null, WATCH_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
            group.trackers().stream().filter(LaneTracker::isOverdue).findFirst().ifPresent(this::timeOut);
            group.processes().watch();
        }
        // After a success, what the build has left running stays: it may be the server.
        if (group.stopped().isDone()) {
            group.processes().endAll();
        }
        allOver.join();
    }

    private void timeOut(LaneTracker tracker) {
        Lane lane = tracker.lane();
        String reason = "it passed its time limit of "
                + Durations.format(lane.timeLimit().orElseThrow()) + " (\"timeLimit\" in catbell.json).";
        context.fail(lane, LaneState.TIMED_OUT, reason, OptionalInt.empty());
    }

    private BuildResult resultOf(boolean stopped) {
        BuildProgress end = context.progress();
        String project = context.plan().name();
        if (stopped) {
            Optional<BuildFailure> failure = context.stopped()
                    .join()
                    .map(cause -> new BuildFailure(
                            cause.lane(),
                            cause.reason(),
                            cause.exitCode(),
                            context.events().lastLines(cause.lane())));
            BuildResult.Outcome outcome =
                    failure.isPresent() ? BuildResult.Outcome.FAILED : BuildResult.Outcome.CANCELLED;
            return new BuildResult(project, outcome, end.elapsed(), Duration.ZERO, end.lanes(), failure);
        }
        Duration inSequence =
                context.trackers().stream().map(LaneTracker::costAlone).reduce(Duration.ZERO, Duration::plus);
        return new BuildResult(
                project,
                BuildResult.Outcome.SUCCEEDED,
                end.elapsed(),
                LaneTracker.less(inSequence, end.elapsed()),
                end.lanes(),
                Optional.empty());
    }

    private void cancelAndWait() {
        cancel();
        result.handle((ended, failure) -> true)
                .completeOnTimeout(false, LONGEST_SHUTDOWN.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    private void releaseShutdownHook() {
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and ends by itself.
        }
    }
}
