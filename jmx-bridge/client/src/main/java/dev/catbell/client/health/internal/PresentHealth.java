package dev.catbell.client.health.internal;

import dev.catbell.api.health.HealthReading;
import dev.catbell.api.record.RecordStatus;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.api.record.RecordedFigures;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.client.health.NodeHealth;
import dev.catbell.client.internal.record.NodeRecord;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A node's health now, with what its record adds.
 *
 * @param lately a trouble that has only just ended, as a sentence; empty if there was none
 * @param recent the recorded figures of the last five minutes; empty unless they were asked for
 */
public record PresentHealth(NodeHealth health, String lately, List<RecordedFigures> recent) {
    /** How far a node's own history reaches. */
    public static final Duration RECENT = Duration.ofMinutes(5);

    private static final Duration LATELY = Duration.ofMinutes(30);

    /** Asks a node. One that keeps no record has its health alone. */
    public static Observed<PresentHealth> observe(Node node, boolean withHistory) {
        Observed<NodeHealth> now = withHistory ? NodeHealth.observeWithHistory(node) : NodeHealth.observe(node);
        Optional<NodeRecord> record = NodeRecord.ifKept(node, RECENT);
        return new Observed<>(
                new PresentHealth(
                        now.value(),
                        now.value().reading().findings().isEmpty()
                                ? record.map(NodeRecord::status)
                                        .map(PresentHealth::lately)
                                        .orElse("")
                                : "",
                        withHistory
                                ? record.map(PresentHealth::figuresIfAllowed).orElse(List.of())
                                : List.of()),
                now.caveats());
    }

    /** The latest figures and findings. */
    public HealthReading reading() {
        return health.reading();
    }

    /** A read-only JMX login may call no operation, and a node that is short of memory refuses. The rest is still of use. */
    private static List<RecordedFigures> figuresIfAllowed(NodeRecord record) {
        try {
            return record.figures();
        } catch (NodeRefusal refused) {
            return List.of();
        }
    }

    private static String lately(RecordStatus status) {
        RecordedEvent trouble = status.lastTrouble();
        if (trouble == null || status.now() - trouble.time() > LATELY.toMillis()) {
            return "";
        }
        String ago = Durations.formatMillis(Math.max(1000, status.now() - trouble.time())) + " ago";
        return trouble.kind().equals(RecordedEvent.DIED)
                ? "Its last run ended without stopping, " + ago + "."
                : "An alarm ended " + ago + ": " + trouble.title() + ". " + trouble.detail();
    }
}
