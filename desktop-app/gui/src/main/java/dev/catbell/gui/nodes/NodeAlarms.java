package dev.catbell.gui.nodes;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.health.HealthText;
import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.nodes.NodeView;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A node's alarms travel through the window as the problems of its status, which a ready node otherwise never has.
 * So whatever shows a node's state also shows a deadlock, an exhausted pool or an overwritten jar.
 */
public final class NodeAlarms {

    private NodeAlarms() {}

    /** The alarms of a ready node, each as its title, a colon and its evidence. */
    public static List<String> of(NodeView node) {
        return problemsOf(node).stream()
                .filter(problem -> !problem.equals(NodeCode.OVERWRITTEN))
                .toList();
    }

    /** Whether a ready node's jar was written over. That rings no alarm, since a build does it on purpose. */
    public static boolean needsRestart(NodeView node) {
        return problemsOf(node).contains(NodeCode.OVERWRITTEN);
    }

    /** Whether a ready node is not as well as that word says. */
    public static boolean isUnwell(NodeView node) {
        return !problemsOf(node).isEmpty();
    }

    /** The title of a node's first alarm. */
    public static Optional<String> title(NodeView node) {
        return of(node).stream().findFirst().map(alarm -> alarm.replaceFirst("(?s): .*", ""));
    }

    /** A node's alarms or, without any, its usual line. */
    public static String summary(NodeView node) {
        return isUnwell(node) ? String.join(" ", problemsOf(node)) : node.summary();
    }

    private static List<String> problemsOf(NodeView node) {
        return node.health() == NodeView.Health.READY
                ? requireNonNull(node.status()).problems()
                : List.of();
    }

    static NodeView addTo(NodeView node, List<HealthFinding> alarms, boolean overwritten) {
        NodeStatus status = node.status();
        List<String> added = Stream.concat(
                        alarms.stream().map(HealthText::sentence),
                        Stream.of(NodeCode.OVERWRITTEN)
                                .filter(sentence -> overwritten && node.health() == NodeView.Health.READY))
                .toList();
        if (status == null || added.isEmpty()) {
            return node;
        }
        NodeStatus alarmed = new NodeStatus(
                status.name(),
                status.groups(),
                status.state(),
                status.startId(),
                status.startupMillis(),
                status.expectedMillis(),
                status.uptimeMillis(),
                status.heapUsed(),
                status.heapMax(),
                status.webapps(),
                Stream.concat(status.problems().stream(), added.stream()).toList(),
                status.urls(),
                status.activeChanges(),
                status.highestStamp(),
                status.journalSequence(),
                status.readOnly(),
                status.relayed(),
                status.notice());
        return new NodeView(node.id(), node.name(), node.address(), node.groups(), alarmed, node.problem());
    }
}
