package dev.catbell.client.internal.memory;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.memory.ClassHistogram;
import dev.catbell.api.memory.HeldLoader;
import dev.catbell.api.memory.MemoryState;
import dev.catbell.api.memory.MemoryUseMXBean;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.internal.record.NodeRecord;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What is known of one node's memory.
 *
 * @param recorded the trend that its record shows
 * @param histograms oldest first; none, or three that lie some time apart
 */
public record NodeMemory(
        MemoryState state, HeapTrend recorded, List<HeldLoader> loaders, List<ClassHistogram> histograms) {
    private static final Duration LOOKED_BACK = Duration.ofHours(6);

    /** A server that has just started is still loading what it will keep. */
    private static final long WARM_UP_MILLIS = TimeUnit.MINUTES.toMillis(5);

    private static final int FEWEST_COLLECTIONS = 6;

    /** Asks a node for all that pauses nothing. */
    public static Observed<NodeMemory> observe(Node node) {
        MemoryUseMXBean memory = node.bean(MemoryUseMXBean.class);
        MemoryState state = NewerFeatures.require("Memory figures", memory::getState);
        try {
            return new Observed<>(
                    new NodeMemory(
                            state,
                            NodeRecord.ifKept(node, LOOKED_BACK)
                                    .map(record -> trendOf(record, state.heapMax()))
                                    .orElse(HeapTrend.UNKNOWN),
                            memory.heldLoaders(),
                            List.of()),
                    List.of());
        } catch (NodeRefusal refusal) {
            return new Observed<>(
                    new NodeMemory(state, HeapTrend.UNKNOWN, List.of(), List.of()),
                    List.of("Cannot tell the trend, or whether stopped webapps are held. " + refusal.getMessage()));
        }
    }

    /** The same with histograms. */
    public NodeMemory with(List<ClassHistogram> taken) {
        return new NodeMemory(state, recorded, loaders, taken);
    }

    /** That of the histograms, unless only the record's longer view shows a rise. */
    public HeapTrend trend() {
        HeapTrend counted = HeapTrend.of(
                histograms.stream()
                        .map(one -> new HeapTrend.Sample(one.time(), one.bytes()))
                        .toList(),
                state.heapMax());
        return counted.millis() == 0 || (recorded.rises() && !counted.rises()) ? recorded : counted;
    }

    /** What has grown steadily, the application's own classes first. */
    public List<ClassGrowth> growing() {
        return ClassGrowth.of(histograms);
    }

    /** What is wrong, the gravest first. */
    public List<HealthFinding> findings() {
        return MemoryRules.judge(this);
    }

    private static HeapTrend trendOf(NodeRecord record, long max) {
        long began = record.lastRunBegan();
        List<HeapTrend.Sample> samples = record.figures().stream()
                .filter(figures -> figures.liveHeap() > 0 && figures.time() > began + WARM_UP_MILLIS)
                .map(figures -> new HeapTrend.Sample(figures.time(), figures.liveHeap()))
                .toList();
        return samples.size() < FEWEST_COLLECTIONS ? HeapTrend.UNKNOWN : HeapTrend.of(samples, max);
    }
}
