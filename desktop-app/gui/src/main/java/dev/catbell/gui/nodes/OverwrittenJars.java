package dev.catbell.gui.nodes;

import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.gui.work.BackgroundTasks;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Which nodes on this machine run a jar that was written over. That holds until they start anew. Any thread may use it. */
final class OverwrittenJars {

    private static final Duration WHILE_SEEN = Duration.ofSeconds(3);
    private static final Duration IN_THE_TRAY = Duration.ofSeconds(15);

    private final BackgroundTasks background;
    private final Set<String> starts = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean asking = new AtomicBoolean();
    private volatile Instant asked = Instant.EPOCH;

    OverwrittenJars(BackgroundTasks background) {
        this.background = background;
    }

    boolean includes(NodeView node) {
        return node.status() != null && starts.contains(node.status().startId());
    }

    /** Asks the ready nodes if it is time to, and returns at once. */
    void refresh(Fleet fleet, List<NodeView> nodes, boolean seen) {
        String[] ready = nodes.stream()
                .filter(node -> node.health() == NodeView.Health.READY && !includes(node))
                .map(NodeView::name)
                .toArray(String[]::new);
        if (ready.length == 0
                || Instant.now().isBefore(asked.plus(seen ? WHILE_SEEN : IN_THE_TRAY))
                || asking.getAndSet(true)) {
            return;
        }
        background.run(() -> {
            try {
                fleet.read(
                                Target.nodes(ready),
                                node -> NodeCode.isOverwritten(node)
                                        ? List.of(node.status().startId())
                                        : List.<String>of())
                        .values()
                        .values()
                        .forEach(starts::addAll);
            } catch (CatbellException unreadableHome) {
                // The nodes' own status says so.
            } finally {
                asked = Instant.now();
                asking.set(false);
            }
        });
    }
}
