package dev.catbell.mcp.tools;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.Builder;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.client.Catbell;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.restart.Overwrites;
import dev.catbell.restart.RestartListener;
import dev.catbell.restart.RestartOutcome;
import dev.catbell.restart.Restarts;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** One build that an assistant has started, with or without a restart. It goes on between calls. */
final class AssistantBuild implements RestartListener {
    private final List<String> steps = new CopyOnWriteArrayList<>();
    private final CompletableFuture<BuildRun> first = new CompletableFuture<>();
    private final CompletableFuture<RestartOutcome> restart = new CompletableFuture<>();
    private volatile @Nullable BuildRun run;
    private @Nullable Thread restarting;

    static AssistantBuild plain(Catbell catbell, BuildRequest request) {
        Builder builder = new Builder(catbell.home(), catbell.variables());
        BuildPlan plan = builder.plan(request);
        AssistantBuild build = new AssistantBuild();
        build.steps.addAll(Overwrites.warnings(catbell, plan, "Build with 'restart' to make the change live."));
        build.started(builder.start(plan, new BuildListener() {}));
        return build;
    }

    /** Returns when the build has begun. */
    static AssistantBuild withRestart(Restarts restarts, BuildRequest request, List<String> nodes) {
        AssistantBuild build = new AssistantBuild();
        build.restarting = DaemonThreads.start("restart", () -> {
            try {
                build.restart.complete(restarts.run(request, nodes, build));
            } catch (RuntimeException | Error e) {
                build.restart.completeExceptionally(e);
                build.first.completeExceptionally(e);
            }
        });
        unwrapped(build.first);
        return build;
    }

    @Override
    public void started(BuildRun started) {
        run = started;
        first.complete(started);
    }

    @Override
    public void step(String sentence) {
        steps.add(sentence);
    }

    BuildRun run() {
        return requireNonNull(run);
    }

    List<String> steps() {
        return List.copyOf(steps);
    }

    boolean isOver() {
        return restarting == null ? run().result().isPresent() : restart.isDone();
    }

    /** What came of the restart, if one was asked for and is over. */
    Optional<RestartOutcome> outcome() {
        return restart.isDone() ? Optional.of(unwrapped(restart)) : Optional.empty();
    }

    void cancel() {
        run().cancel();
        if (restarting != null) {
            restarting.interrupt();
        }
    }

    private static <T> T unwrapped(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof CatbellException explained ? explained : e;
        }
    }
}
