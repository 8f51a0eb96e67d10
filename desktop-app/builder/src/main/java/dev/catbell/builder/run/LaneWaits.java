package dev.catbell.builder.run;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.recipe.FrontEndReach;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which lane waits for which: as planned, and as found out during the build. It never lets them wait in a circle. */
final class LaneWaits {
    private final List<LaneTracker> trackers;
    private final Map<String, Set<String>> before = new HashMap<>();

    LaneWaits(List<LaneTracker> trackers) {
        this.trackers = trackers;
        trackers.forEach(tracker ->
                before.put(tracker.lane().name(), new HashSet<>(tracker.lane().after())));
    }

    /** Whether a lane cannot be built before another is. */
    private boolean waitsFor(String lane, String other) {
        Set<String> seen = new HashSet<>();
        Deque<String> next = new ArrayDeque<>(requireNonNull(before.get(lane)));
        while (!next.isEmpty()) {
            String earlier = next.remove();
            if (seen.add(earlier)) {
                next.addAll(requireNonNull(before.get(earlier)));
                laneNamed(earlier)
                        .recipe()
                        .reach()
                        .flatMap(FrontEndReach::leftTo)
                        .ifPresent(next::add);
            }
        }
        return seen.contains(other);
    }

    /** The front ends that hold some of a lane's inputs, and that it can wait for. From now on it counts as waiting. */
    synchronized List<Lane> claim(Lane lane, List<Path> inputs) {
        List<Lane> found = trackers.stream()
                .map(LaneTracker::lane)
                .filter(other -> other.side() == Side.FRONT_END && other.standalone() == lane.standalone())
                .filter(other -> !lane.folder().startsWith(other.folder())
                        && inputs.stream().anyMatch(input -> input.startsWith(other.folder())))
                .filter(other -> !waitsFor(other.name(), lane.name()) && !followsABackEnd(other.name()))
                .filter(other ->
                        other.recipe().reach().flatMap(FrontEndReach::leftTo).isEmpty())
                .toList();
        found.forEach(other -> requireNonNull(before.get(lane.name())).add(other.name()));
        return found;
    }

    /** Whether a lane cannot be built before some back end is. That back end may be waiting for whoever asks. */
    synchronized boolean followsABackEnd(String lane) {
        return trackers.stream()
                .map(LaneTracker::lane)
                .anyMatch(other -> other.side() == Side.BACK_END && waitsFor(lane, other.name()));
    }

    private Lane laneNamed(String name) {
        return trackers.stream()
                .map(LaneTracker::lane)
                .filter(lane -> lane.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
