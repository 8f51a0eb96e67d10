package dev.catbell.gui.tray;

import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.nodes.HealthStyle;
import dev.catbell.gui.nodes.NodeAlarms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What the tray shows of the watched nodes.
 *
 * @param summary the tooltip
 * @param nodes the menu's lines about the nodes, the worst first
 */
public record TrayState(Mood mood, String summary, List<String> nodes) {
    private static final int MOST_NODES = 12;

    /** The worst that holds for any node. */
    public enum Mood {
        IDLE,
        READY,
        STARTING,
        FAILED
    }

    /** The state for some nodes. */
    public static TrayState of(List<NodeView> nodes) {
        Mood mood = nodes.stream()
                .map(TrayState::moodOf)
                .max(Comparator.naturalOrder())
                .orElse(Mood.IDLE);
        List<String> lines = nodes.stream()
                .sorted(HealthStyle.WORST_FIRST)
                .limit(MOST_NODES)
                .map(node -> node.name() + ": "
                        + NodeAlarms.title(node).orElse(HealthStyle.of(node).word()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (nodes.isEmpty()) {
            lines.add("No server is running");
        } else if (nodes.size() > MOST_NODES) {
            lines.add("and " + (nodes.size() - MOST_NODES) + " more");
        }
        return new TrayState(mood, "Catbell: " + HealthStyle.tally(nodes), lines);
    }

    private static Mood moodOf(NodeView node) {
        return switch (node.health()) {
            case CONNECTING, STOPPING -> Mood.IDLE;
            case READY -> NodeAlarms.isUnwell(node) ? Mood.FAILED : Mood.READY;
            case STARTING -> Mood.STARTING;
            case FAILED, UNREACHABLE -> Mood.FAILED;
        };
    }
}
