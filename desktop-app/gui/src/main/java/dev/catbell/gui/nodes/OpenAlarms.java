package dev.catbell.gui.nodes;

import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.common.notice.Notice;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The alarms that have rung, until their nodes have recovered. Any thread may use it. */
final class OpenAlarms {

    private final Map<Notice, Predicate<NodeView>> endedBy = new ConcurrentHashMap<>();
    private final Map<Notice, Predicate<NodeView>> heldBy = new ConcurrentHashMap<>();

    /** One from a node's history. A recovery is a later entry there, so a status from before the alarm cannot end it. */
    void rang(Notice notice, JournalEntry entry, NodeView alarmed) {
        String start = alarmed.status() == null ? "" : alarmed.status().startId();
        endedBy.put(notice, node -> {
            NodeStatus status = node.status();
            return node.name().equals(alarmed.name())
                    && status != null
                    && node.health() == NodeView.Health.READY
                    && NodeAlarms.of(node).isEmpty()
                    && (status.journalSequence() > entry.sequence()
                            || !status.startId().equals(start));
        });
    }

    /** That a node has died, which holds until it runs again or is dismissed. */
    void died(Notice notice) {
        heldBy.put(notice, node -> node.dead() && node.problem().equals(notice.message()));
    }

    /** Gives those that are over, once. */
    List<Notice> takeEnded(List<NodeView> nodes) {
        List<Notice> ended = Stream.concat(
                        endedBy.entrySet().stream()
                                .filter(alarm -> nodes.stream().anyMatch(alarm.getValue())),
                        heldBy.entrySet().stream()
                                .filter(alarm -> nodes.stream().noneMatch(alarm.getValue())))
                .map(Map.Entry::getKey)
                .toList();
        ended.forEach(endedBy::remove);
        ended.forEach(heldBy::remove);
        return ended;
    }
}
