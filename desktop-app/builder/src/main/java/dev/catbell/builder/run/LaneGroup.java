package dev.catbell.builder.run;

import dev.catbell.builder.process.ProcessRunner;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;

/** Lanes that stop together, and the processes that they have started. */
final class LaneGroup {
    private final List<LaneTracker> trackers;
    private final ProcessRunner processes = new ProcessRunner();
    private final CompletableFuture<Optional<BuildContext.Cause>> stopped = new CompletableFuture<>();

    LaneGroup(List<LaneTracker> trackers) {
        this.trackers = trackers;
    }

    List<LaneTracker> trackers() {
        return trackers;
    }

    ProcessRunner processes() {
        return processes;
    }

    /** Completes with the first failure that concerns these lanes, or with nothing on a cancel. */
    CompletableFuture<Optional<BuildContext.Cause>> stopped() {
        return stopped;
    }

    /** Waits for all the milestones; throws a {@link CancellationException} as soon as the group stops. */
    void await(List<CompletableFuture<Void>> milestones) {
        CompletableFuture.anyOf(CompletableFuture.allOf(milestones.toArray(CompletableFuture<?>[]::new)), stopped)
                .join();
        if (stopped.isDone()) {
            throw new CancellationException();
        }
    }
}
