package dev.catbell.client.internal.memory;

import dev.catbell.api.memory.ClassHistogram;
import dev.catbell.api.memory.MemoryUseMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Takes three histograms of each node, one node at a time, so that no two are ever paused together. */
public final class HistogramSeries {
    /** How long the histograms lie apart in all, unless the user says otherwise. */
    public static final Duration USUAL_DURATION = Duration.ofMinutes(1);

    /** A histogram of a large heap takes long. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final int ROUNDS = 3;

    private HistogramSeries() {}

    /**
     * Blocks for the duration. A node that fails once is left alone, and has its memory without histograms, with the reason.
     *
     * @param progress hears of each histogram, in a sentence
     * @throws CatbellException if the environment is read-only
     */
    public static Results<Observed<NodeMemory>> take(
            Fleet fleet, Target target, Duration duration, String author, Consumer<String> progress)
            throws InterruptedException {
        fleet.requireWritable();
        Map<String, List<ClassHistogram>> taken = new LinkedHashMap<>();
        Map<String, String> failures = new HashMap<>();
        fleet.read(target.capped(), NodeMemory::observe)
                .values()
                .keySet()
                .forEach(node -> taken.put(node, new ArrayList<>()));
        for (int round = 1; round <= ROUNDS && failures.size() < taken.size(); round++) {
            if (round > 1) {
                fleet.pause(duration.dividedBy(ROUNDS - 1));
            }
            for (Map.Entry<String, List<ClassHistogram>> node : taken.entrySet()) {
                if (!failures.containsKey(node.getKey())) {
                    NodeResult<ClassHistogram> result = takeOne(fleet, node.getKey(), author);
                    if (result.value() == null) {
                        failures.put(node.getKey(), "No histograms. " + result.problem());
                    } else {
                        node.getValue().add(result.value());
                        progress.accept("Histogram " + round + " of " + ROUNDS + " paused " + node.getKey() + " for "
                                + Durations.formatMillis(result.value().pauseMillis()) + ".");
                    }
                }
            }
        }
        // Read last, since the histograms have collected the heap.
        return fleet.read(target.capped(), node -> {
            Observed<NodeMemory> memory = NodeMemory.observe(node);
            List<ClassHistogram> own = taken.getOrDefault(node.name(), List.of());
            return own.size() == ROUNDS
                    ? new Observed<>(memory.value().with(own), memory.caveats())
                    : new Observed<>(
                            memory.value(),
                            Stream.concat(
                                            memory.caveats().stream(),
                                            Stream.of(failures.getOrDefault(
                                                    node.name(), "No histograms, since it came late.")))
                                    .toList());
        });
    }

    private static NodeResult<ClassHistogram> takeOne(Fleet fleet, String name, String author) {
        return fleet
                .write(
                        Target.nodes(name).within(PATIENCE),
                        node -> node.bean(MemoryUseMXBean.class).takeHistogram(author))
                .all()
                .stream()
                .max(Comparator.comparing(result -> result.value() != null))
                .orElseThrow();
    }
}
