package dev.catbell.builder.run;

import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.process.ProcessRunner;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** What the lanes of one build have in common. */
final class BuildContext {
    /** Why a lane stopped the build. */
    record Cause(String lane, LaneState state, String reason, OptionalInt exitCode) {}

    private final BuildPlan plan;
    private final BuildHost host;
    private final Path stateFolder;
    private final BuildEventPublisher events;
    private final List<LaneTracker> trackers;
    private final long startNanos = System.nanoTime();
    private final ProcessRunner processes = new ProcessRunner();
    private final Map<Path, CompletableFuture<Void>> installs = new ConcurrentHashMap<>();
    private final CompletableFuture<Optional<Cause>> stopped = new CompletableFuture<>();

    BuildContext(BuildPlan plan, BuildHost host, Path stateFolder, BuildListener listener) {
        this.plan = plan;
        this.host = host;
        this.stateFolder = stateFolder;
        this.events = new BuildEventPublisher(listener);
        this.trackers = plan.lanes().stream()
                .map(lane -> new LaneTracker(lane, new TimingHistory(stateFolder, lane), this::elapsed))
                .toList();
    }

    BuildPlan plan() {
        return plan;
    }

    Path stateFolder() {
        return stateFolder;
    }

    BuildEventPublisher events() {
        return events;
    }

    ProcessRunner processes() {
        return processes;
    }

    List<LaneTracker> trackers() {
        return trackers;
    }

    /** Completes with the first failure, or with nothing on a cancel. */
    CompletableFuture<Optional<Cause>> stopped() {
        return stopped;
    }

    void stop(Optional<Cause> cause) {
        stopped.complete(cause);
    }

    /** Waits for all the milestones; throws a {@link CancellationException} as soon as the build stops. */
    void await(List<CompletableFuture<Void>> milestones) {
        CompletableFuture.anyOf(CompletableFuture.allOf(milestones.toArray(CompletableFuture<?>[]::new)), stopped)
                .join();
        if (stopped.isDone()) {
            throw new CancellationException();
        }
    }

    /** Claims a folder's install for the caller, or gives the one that another lane has claimed. */
    Optional<CompletableFuture<Void>> claimInstall(Path folder, CompletableFuture<Void> own) {
        return Optional.ofNullable(installs.putIfAbsent(folder, own));
    }

    /** The system as a lane's commands see it. */
    BuildHost hostFor(Lane lane) {
        Map<String, String> added = new HashMap<>();
        if (plan.request().colour()
                && lane.side() == Side.FRONT_END
                && host.variable("NO_COLOR").isEmpty()) {
            added.put("FORCE_COLOR", "1");
        }
        added.put("CATBELL_FRONT_ENDS", frontEndsForMacros());
        return host.with(added)
                .with(lane.recipe().variables())
                .searchingFirst(lane.recipe().searchFirst());
    }

    BuildProgress progress() {
        return new BuildProgress(
                elapsed(), trackers.stream().map(this::statusOf).toList());
    }

    LaneStatus statusOf(LaneTracker tracker) {
        return tracker.status(tracker.awaited().stream()
                .flatMap(other -> other.status(Duration.ZERO).timeLeft().stream())
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO));
    }

    // Tells the Ant macros which front ends to leave alone.
    private String frontEndsForMacros() {
        if (!plan.request().sides().contains(Side.FRONT_END)) {
            return "all";
        }
        return plan.lanes().stream()
                .filter(lane -> lane.side() == Side.FRONT_END)
                .map(lane -> lane.folder().resolve(PackageJson.FILE).toString())
                .collect(Collectors.joining(host.pathSeparator()));
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }
}
