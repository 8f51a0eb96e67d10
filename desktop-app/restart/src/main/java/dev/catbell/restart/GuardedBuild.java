package dev.catbell.restart;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.api.code.CodeMXBean;
import dev.catbell.builder.Builder;
import dev.catbell.builder.output.OutputLine;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.BuildResult;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.builder.run.LaneStatus;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs a build, and stops each server just before a step writes its jar. */
record GuardedBuild(Builder builder, List<ProjectServer> servers, RestartListener listener) {
    private static final long PAUSE_MILLIS = 20;
    private static final long BETWEEN_TAKES_NANOS = TimeUnit.SECONDS.toNanos(CodeMXBean.NOTICE_SECONDS) / 3;

    /** An interrupt cancels the build. */
    BuildResult run(BuildPlan plan) {
        BuildRun run = builder.start(plan, guarding(listener.planned(plan)));
        listener.started(run);
        try {
            for (long taken = System.nanoTime() - BETWEEN_TAKES_NANOS;
                    run.result().isEmpty();
                    Thread.sleep(PAUSE_MILLIS)) {
                if (System.nanoTime() - taken >= BETWEEN_TAKES_NANOS) {
                    taken = System.nanoTime();
                    servers.forEach(ProjectServer::takeNotices);
                }
            }
        } catch (InterruptedException e) {
            run.cancel();
            Thread.currentThread().interrupt();
        }
        return run.await();
    }

    private BuildListener guarding(BuildListener inner) {
        return new BuildListener() {
            @Override
            public void laneChanged(LaneStatus lane) {
                inner.laneChanged(lane);
            }

            @Override
            public void line(OutputLine line) {
                inner.line(line);
            }

            @Override
            public void beforeOverwriting(List<Path> jars) {
                try {
                    for (ProjectServer server : servers) {
                        Optional<Path> held = server.node()
                                .paths(CodeLocation.Kind.JAR)
                                .filter(jars::contains)
                                .findFirst();
                        if (held.isPresent()) {
                            server.stop(", because the build is about to write " + Folders.name(held.get()));
                        }
                    }
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new CatbellException("It was cancelled.", e);
                }
            }

            @Override
            public void finished(BuildResult result) {
                inner.finished(result);
            }
        };
    }
}
