package dev.catbell.gui.history;

import dev.catbell.client.caches.Caches;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.work.BackgroundTasks;
import dev.catbell.gui.work.Ticker;
import java.time.Duration;
import java.time.Instant;

/** Records the open environment's nodes while the window can be seen, so that a chart has a past when its screen opens. */
public final class NodeHistory {
    private static final Duration BETWEEN_CACHE_READINGS = Duration.ofSeconds(5);

    private final Workspace workspace;
    private final BackgroundTasks background;
    private final HeapHistory heap = new HeapHistory();
    private CacheHistory caches = new CacheHistory();
    private boolean reading;

    public NodeHistory(Workspace workspace, BackgroundTasks background) {
        this.workspace = workspace;
        this.background = background;
        workspace.nodes().subscribe(heap::add);
        workspace.scope().map(NodeScope::session).subscribe((before, now) -> caches = new CacheHistory());
        workspace.windowVisible().subscribe(new Ticker(BETWEEN_CACHE_READINGS, this::readCaches)::setRunning);
    }

    public HeapHistory heap() {
        return heap;
    }

    public CacheHistory caches() {
        return caches;
    }

    private void readCaches() {
        // A node that gives no status may have refused the login, and asking it again could lock the account.
        String[] answering = workspace.nodes().get().stream()
                .filter(node -> node.status() != null)
                .map(NodeView::name)
                .toArray(String[]::new);
        if (reading || answering.length == 0) {
            return;
        }
        reading = true;
        Fleet fleet = workspace.scope().get().session().fleet();
        CacheHistory history = caches;
        background.call(
                () -> {
                    Instant now = Instant.now();
                    history.add(
                            Caches.table(
                                    fleet.read(Target.nodes(answering).within(BETWEEN_CACHE_READINGS), Caches::fetch)
                                            .values()),
                            now);
                    return true;
                },
                done -> reading = false,
                problem -> reading = false);
    }
}
