package dev.catbell.client.nodes;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Asks each node of a fleet for its status, again and again. Each node has its own pace, so a silent one holds up no other. */
public final class NodePoller implements AutoCloseable {
    private static final Duration BRISK = Duration.ofSeconds(1);
    /** Well within {@link NodeMXBean#WATCH_SECONDS}. */
    private static final Duration RELAXED = Duration.ofSeconds(5);

    private static final Duration PATIENCE = Duration.ofSeconds(8);
    /** A wrong password must not be tried every second: it would lock the account, or the node's HTTP entry. */
    private static final Duration AFTER_REFUSAL = Duration.ofMinutes(1);

    private static final int TICKS_BETWEEN_IDLE_SEARCHES = 3;

    private final Fleet fleet;
    private final Consumer<Node> onAnswer;
    private final Consumer<List<NodeView>> onViews;
    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(new DaemonThreads("poller"));
    private final Map<Node, Poll> polls = new HashMap<>();
    private final AtomicBoolean publishing = new AtomicBoolean();
    private volatile boolean attentive = true;
    private long ticks;

    private record Poll(Future<?> answer, long begunMillis) {}

    /**
     * Polls nothing until it is started.
     *
     * @param onAnswer runs after each status, on that node's own thread and within its deadline
     * @param onViews gets all nodes whenever one may have changed, always on the same thread
     */
    public NodePoller(Fleet fleet, Consumer<Node> onAnswer, Consumer<List<NodeView>> onViews) {
        this.fleet = fleet;
        this.onAnswer = onAnswer;
        this.onViews = onViews;
    }

    /** Begins at once. */
    public void start() {
        Future<?> unused = clock.scheduleWithFixedDelay(this::tick, 0, BRISK.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Whether somebody is looking. If not, nodes that are up are asked less often. */
    public void setAttentive(boolean looking) {
        attentive = looking;
    }

    @Override
    public void close() {
        clock.shutdownNow();
    }

    private void tick() {
        long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        List<Node> nodes = attentive || ticks++ % TICKS_BETWEEN_IDLE_SEARCHES == 0
                ? discover()
                : fleet.roster().known();
        boolean changed = polls.keySet().retainAll(nodes) || nodes.isEmpty();
        for (Node node : nodes) {
            Poll last = polls.get(node);
            if (last == null
                    || (last.answer().isDone()
                            && now - last.begunMillis() >= pause(node).toMillis())) {
                changed |= last == null;
                polls.put(node, new Poll(fleet.workers().submit(() -> poll(node)), now));
            } else if (now - last.begunMillis() >= PATIENCE.toMillis()
                    && last.answer().cancel(true)) {
                node.fellSilent(PATIENCE);
                changed = true;
            }
        }
        if (changed) {
            publishSoon();
        }
    }

    private List<Node> discover() {
        try {
            return fleet.roster().discover();
        } catch (CatbellException unreadableHome) {
            // The doctor tells the cause; polling goes on, in case it passes.
            return fleet.roster().known();
        }
    }

    private Duration pause(Node node) {
        if (node.loginRefused()) {
            return AFTER_REFUSAL;
        }
        return attentive || node.view().health() == NodeView.Health.STARTING ? BRISK : RELAXED;
    }

    private void poll(Node node) {
        try {
            node.refresh(true);
            onAnswer.accept(node);
        } catch (InterruptedException givenUp) {
            // Whoever gave up has marked the node.
        } finally {
            // A failure is kept in the node, and shown with it.
            publishSoon();
        }
    }

    /** Answers that arrive together are published together. */
    private void publishSoon() {
        if (publishing.compareAndSet(false, true) && !clock.isShutdown()) {
            Future<?> unused = clock.schedule(
                    () -> {
                        publishing.set(false);
                        onViews.accept(fleet.lastSeen());
                    },
                    50,
                    TimeUnit.MILLISECONDS);
        }
    }
}
