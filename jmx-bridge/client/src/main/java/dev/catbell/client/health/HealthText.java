package dev.catbell.client.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Words for a node's health, the same in every face and in the report. */
public final class HealthText {

    private static final String UNKNOWN = "unknown";
    private static final long MEGABYTE = 1 << 20;

    private HealthText() {}

    /** Such as "10 of 10, 5 waiting". */
    public static String use(PoolUse pool) {
        return pool.busy()
                + (pool.limit() < 0 ? "" : " of " + pool.limit())
                + (pool.waiting() > 0 ? ", " + pool.waiting() + " waiting" : "");
    }

    /** The use of each of some pools of a reading, after its name where there are several. */
    public static String uses(HealthReading reading, List<PoolUse> pools) {
        return pools.isEmpty()
                ? (reading.blindSpots().isEmpty() ? "none found" : UNKNOWN)
                : pools.stream()
                        .map(pool -> (pools.size() > 1 ? pool.name() + " " : "") + use(pool))
                        .collect(Collectors.joining("; "));
    }

    /** Such as "212 of 512 MB". */
    public static String heap(HealthPoint point) {
        return point.heapAfterCollection() < 0
                ? UNKNOWN
                : point.heapAfterCollection() / MEGABYTE + " of " + point.heapMax() / MEGABYTE + " MB";
    }

    /** A figure of a {@link HealthPoint}, with its unit. */
    public static String figure(int value, String unit) {
        return value < 0 ? UNKNOWN : value + unit;
    }

    /** A finding as one paragraph. */
    public static String sentence(HealthFinding finding) {
        return finding.title() + ": " + finding.evidence();
    }

    /** The good news, which is qualified unless all could be read. */
    public static String noFinding(boolean certain) {
        return certain ? "No finding." : "No finding in what could be read.";
    }

    /** A whole reading, the findings first. */
    public static String text(HealthReading reading) {
        List<String> lines = new ArrayList<>();
        reading.findings().forEach(finding -> lines.add(sentence(finding)));
        if (lines.isEmpty()) {
            lines.add(noFinding(reading.blindSpots().isEmpty()));
        }
        reading.blindSpots().forEach(spot -> lines.add(spot.describe()));
        lines.add("");
        reading.requestThreads().forEach(pool -> lines.add("Request threads of " + pool.name() + ": " + use(pool)));
        reading.databasePools()
                .forEach(pool -> lines.add(
                        "Pool " + pool.name() + " (" + pool.kind() + ", " + pool.scope() + "): " + use(pool)));
        HealthPoint point = reading.figures();
        lines.add("Sessions: " + figure(point.sessions(), ""));
        lines.add("Heap after collection: " + heap(point));
        lines.add("Time in collection: " + figure(point.collectionPercent(), "%"));
        lines.add("Processor load: " + figure(point.processorPercent(), "%"));
        return String.join("\n", lines);
    }
}
