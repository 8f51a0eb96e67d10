package dev.catbell.builder.discovery;

import dev.catbell.builder.node.Workspaces;
import dev.catbell.builder.plan.Side;
import dev.catbell.common.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which lanes come before which: those in {@code after}, packages that another needs, and a storefront's back end. */
final class LaneOrder {
    private final Map<String, List<LaneSettings>> before = new HashMap<>();

    /** {@code complete} says whether both sides were searched, so that an unknown name must be a mistake. */
    LaneOrder(List<LaneSettings> lanes, boolean complete) {
        Map<String, LaneSettings> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (LaneSettings lane : lanes) {
            if (byName.put(lane.name(), lane) != null) {
                throw lane.fields().wrong("two lanes are called \"" + lane.name() + "\". Give each its own \"name\".");
            }
        }
        for (LaneSettings lane : lanes) {
            List<LaneSettings> earlier = new ArrayList<>();
            for (String name : lane.after()) {
                LaneSettings named = byName.get(name);
                if (named != null) {
                    earlier.add(named);
                } else if (complete) {
                    throw lane.fields()
                            .wrong("there is no lane \"" + name + "\" to run after."
                                    + Spelling.didYouMean(name, byName.keySet()) + " The lanes are "
                                    + String.join(", ", byName.keySet()) + ".");
                }
            }

            before.put(lane.name(), earlier.stream().distinct().toList());
        }
        refuseCircles(lanes);
    }

    List<LaneSettings> before(LaneSettings lane) {
        return before.getOrDefault(lane.name(), List.of());
    }

    /** Puts a lane after another, unless that one already waits for it. Says whether it did. */
    boolean putAfter(LaneSettings lane, LaneSettings earlier) {
        if (withAllBefore(List.of(earlier)).contains(lane)) {
            return false;
        }
        before.put(
                lane.name(),
                Stream.concat(before(lane).stream(), Stream.of(earlier))
                        .distinct()
                        .toList());
        return true;
    }

    /** Some lanes, and all that they wait for, directly or through others. */
    Set<LaneSettings> withAllBefore(List<LaneSettings> lanes) {
        Set<LaneSettings> found = new HashSet<>();
        List<LaneSettings> next = lanes;
        while (!next.isEmpty()) {
            next = next.stream()
                    .filter(found::add)
                    .flatMap(lane -> before(lane).stream())
                    .toList();
        }
        return found;
    }

    /** Puts each package after those that it depends on. Where two need each other, it gives a note on the order. */
    List<String> addDependencies(List<LaneSettings> lanes, Workspaces workspaces) {
        List<String> notes = new ArrayList<>();
        List<LaneSettings> frontEnds =
                lanes.stream().filter(lane -> lane.side() == Side.FRONT_END).toList();
        for (LaneSettings lane : frontEnds) {
            Set<Path> needed = workspaces.neededBy(lane.folder());
            for (LaneSettings other : frontEnds) {
                boolean holdsOne = lane.folder().startsWith(other.folder())
                        ? needed.contains(other.folder())
                        : needed.stream().anyMatch(path -> path.startsWith(other.folder()));
                if (holdsOne && !putAfter(lane, other)) {
                    notes.add(lane.name() + " is built before " + other.name() + ", although it depends on it, because "
                            + other.name() + " waits for it.");
                }
            }
        }
        return notes;
    }

    private void refuseCircles(List<LaneSettings> lanes) {
        List<LaneSettings> waiting = new ArrayList<>(lanes);
        while (!waiting.isEmpty()) {
            List<LaneSettings> ready = waiting.stream()
                    .filter(lane -> Collections.disjoint(before(lane), waiting))
                    .toList();
            if (ready.isEmpty()) {
                String names = waiting.stream().map(LaneSettings::name).collect(Collectors.joining(", "));
                throw waiting.get(0)
                        .fields()
                        .wrong("these lanes wait in a circle, so none of them can start: " + names
                                + ". Remove one \"after\".");
            }
            waiting.removeAll(ready);
        }
    }
}
