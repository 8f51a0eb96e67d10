package dev.catbell.client.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.common.CatbellException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * One node's health.
 *
 * @param history the last five minutes, oldest first; empty unless it was asked for
 */
public record NodeHealth(HealthReading reading, List<HealthPoint> history) {

    private static final long FIRST_READING_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int FIRST_READING_TRIES = 15;

    /** Asks a node for its latest reading; for {@link Fleet#read}. */
    public static Observed<NodeHealth> observe(Node node) {
        return observed(new NodeHealth(readingOf(node), List.of()));
    }

    /** Like {@link #observe}, with the figures of the last five minutes. */
    public static Observed<NodeHealth> observeWithHistory(Node node) {
        return observed(
                new NodeHealth(readingOf(node), node.bean(HealthMXBean.class).getHistory()));
    }

    /** A node's alarms; none for an older listener. */
    public static List<HealthFinding> alarms(Node node) {
        return Node.ifSupported(node.bean(HealthMXBean.class)::getAlarms).orElse(List.of());
    }

    private static Observed<NodeHealth> observed(NodeHealth health) {
        return Observed.of(health, health.reading()::blindSpots);
    }

    private static HealthReading readingOf(Node node) {
        HealthMXBean health = node.bean(HealthMXBean.class);
        NewerFeatures.requireRecording("Health checks", health::getRecording);
        // A listener that has just been attached needs a moment for its first.
        for (int tries = 0; tries < FIRST_READING_TRIES; tries++) {
            HealthReading reading = health.getReading();
            if (reading != null) {
                return reading;
            }
            LockSupport.parkNanos(FIRST_READING_PAUSE_NANOS);
        }
        throw new CatbellException("The node has taken no reading of its health yet. Try again, or see its log.");
    }
}
