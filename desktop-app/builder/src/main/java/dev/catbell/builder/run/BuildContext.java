package dev.catbell.builder.run;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.cache.CacheFolder;
import dev.catbell.builder.node.LinkedPackages;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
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
    private final CacheFolder cache;
    private final BuildListener listener;
    private final Map<Boolean, LaneGroup> groupsByStandalone = new HashMap<>();
    private final Map<Path, CompletableFuture<Void>> installs = new ConcurrentHashMap<>();
    private final Map<Path, LinkedPackages> links = new ConcurrentHashMap<>();
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private final LaneWaits waits;
    private final CompletableFuture<Optional<Cause>> stopped = new CompletableFuture<>();

    BuildContext(BuildPlan plan, BuildHost host, Path stateFolder, CacheFolder cache, BuildListener listener) {
        this.cache = cache;
        this.listener = listener;
        this.plan = plan;
        this.host = host;

        this.stateFolder = stateFolder;
        this.events = new BuildEventPublisher(listener);
        this.trackers = plan.lanes().stream()
                .map(lane -> new LaneTracker(lane, new TimingHistory(stateFolder, lane), this::elapsed))
                .toList();
        this.waits = new LaneWaits(trackers);
        trackers.stream()
                .collect(Collectors.groupingBy(tracker -> tracker.lane().standalone()))
                .forEach((standalone, members) -> groupsByStandalone.put(standalone, new LaneGroup(members)));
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

    /** Lets the caller stop its server, if that has jars at or below these real paths. */
    void beforeWriting(List<Path> paths) {
        List<Path> jars = plan.request().server().jars().stream()
                .filter(jar -> paths.stream().anyMatch(jar::startsWith))
                .toList();
        if (!jars.isEmpty()) {
            listener.beforeOverwriting(jars);
        }
    }

    CacheFolder cache() {
        return cache;
    }

    /** The JavaScript storefronts are one group, and all other lanes another. */
    Collection<LaneGroup> groups() {
        return groupsByStandalone.values();
    }

    LaneGroup groupOf(Lane lane) {
        return requireNonNull(groupsByStandalone.get(lane.standalone()));
    }

    List<LaneTracker> trackers() {
        return trackers;
    }

    LaneTracker tracker(String name) {
        return trackers.stream()
                .filter(tracker -> tracker.lane().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    LaneWaits waits() {
        return waits;
    }

    /** The packages that were linked by hand in a folder. The first lane to ask reads them, before any install. */
    LinkedPackages linksIn(Path folder, Supplier<LinkedPackages> reader) {
        return links.computeIfAbsent(folder, first -> reader.get());
    }

    /** Whether a subject comes up for the first time in this build. */
    boolean firstTime(String subject) {
        return said.add(subject);
    }

    /** Completes with the first failure, or with nothing on a cancel. */
    CompletableFuture<Optional<Cause>> stopped() {
        return stopped;
    }

    synchronized void cancel() {
        stopped.complete(Optional.empty());
        groups().forEach(group -> group.stopped().complete(Optional.empty()));
    }

    /** Stops the lanes. A JavaScript storefront stops only its like, so that it never cuts a server's restart short. */
    synchronized void fail(Lane lane, LaneState state, String reason, OptionalInt exitCode) {
        Optional<Cause> cause = Optional.of(new Cause(lane.name(), state, reason, exitCode));
        if (groupOf(lane).stopped().isDone()) {
            return;
        }
        boolean othersGoOn = lane.standalone()
                && trackers.stream()
                        .anyMatch(other -> !other.lane().standalone()
                                && !other.status(Duration.ZERO).state().isOver());
        // The result names only the first failure, and only once all lanes have ended.
        if (!stopped.complete(cause) || othersGoOn) {
            events.note(
                    lane,
                    "Failed: " + reason + (othersGoOn ? " The back end does not need this lane, and goes on." : ""));
        }
        (lane.standalone() ? List.of(groupOf(lane)) : groups())
                .forEach(group -> group.stopped().complete(cause));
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
