package dev.catbell.gui.nodes;

import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.scene.Node;

/** How a node's health is shown: always as a word and an icon, and only then as a colour. */
public record HealthStyle(String word, Icon icon, Tone tone) {
    private static final List<NodeView.Health> BY_URGENCY = List.of(
            NodeView.Health.FAILED,
            NodeView.Health.UNREACHABLE,
            NodeView.Health.STARTING,
            NodeView.Health.STOPPING,
            NodeView.Health.CONNECTING,
            NodeView.Health.READY);

    /** Puts the nodes that need attention first. */
    public static final Comparator<NodeView> WORST_FIRST =
            Comparator.comparingInt(node -> NodeAlarms.isUnwell(node) ? 0 : BY_URGENCY.indexOf(node.health()));

    /** The look of a node. */
    public static HealthStyle of(NodeView node) {
        return switch (node.health()) {
            case CONNECTING -> new HealthStyle("Connecting", Icon.CLOCK, Tone.MUTED);
            case STARTING -> new HealthStyle("Starting", Icon.CLOCK, Tone.WARNING);
            case READY ->
                NodeAlarms.isUnwell(node)
                        ? new HealthStyle(
                                NodeAlarms.needsRestart(node) ? "Needs a restart" : "In trouble",
                                Icon.WARNING,
                                Tone.DANGER)
                        : new HealthStyle("Ready", Icon.OK, Tone.SUCCESS);
            case FAILED -> new HealthStyle("Failed", Icon.FAILED, Tone.DANGER);
            case STOPPING -> new HealthStyle("Stopping", Icon.STOPPED, Tone.MUTED);
            case UNREACHABLE ->
                node.dead()
                        ? new HealthStyle("Dead", Icon.FAILED, Tone.DANGER)
                        : node.notAttached()
                                ? new HealthStyle("Not attached", Icon.UNREACHABLE, Tone.WARNING)
                                : new HealthStyle("Unreachable", Icon.UNREACHABLE, Tone.DANGER);
        };
    }

    /** Such as "2 ready, 1 starting". */
    public static String tally(List<NodeView> nodes) {
        Map<String, Long> counts = nodes.stream()
                .sorted(Comparator.comparing(NodeView::health))
                .collect(Collectors.groupingBy(node -> of(node).word(), LinkedHashMap::new, Collectors.counting()));
        return nodes.isEmpty()
                ? "No nodes"
                : counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", "));
    }

    /** The icon in its colour. */
    public Node node() {
        Node node = tone.on(icon.node());
        node.setAccessibleText(word);
        return node;
    }
}
