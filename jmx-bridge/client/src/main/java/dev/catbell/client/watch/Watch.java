package dev.catbell.client.watch;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NaturalOrder;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodePoller;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.notice.HealthEvent;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.notice.StartEvent;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps an eye on an environment for the window and the tray: status, start-up notices, other people's changes, catching up. */
public final class Watch implements AutoCloseable {
    private static final Duration CATCH_UP_PATIENCE = Duration.ofSeconds(10);
    private static final Duration CATCH_UP_AGAIN = Duration.ofMinutes(1);

    private final Fleet fleet;
    private final Changes changes;
    private final Listener listener;
    private final NodePoller poller;
    private final StartupNoticeReader startups = new StartupNoticeReader();
    private final JournalNoticeReader journals;
    private final AlarmReader alarms = new AlarmReader();
    private final ExecutorService background = Executors.newSingleThreadExecutor(new DaemonThreads("catch-up"));
    private final AtomicBoolean catchUpQueued = new AtomicBoolean();
    /** Null until the first look, since a node that died earlier is no news. */
    private @Nullable Set<String> knownDead;

    private Set<String> answering = Set.of();
    private List<String> lastTold = List.of();
    private volatile Instant lastCatchUp = Instant.EPOCH;

    /** Gets what the watch sees, on background threads. */
    public interface Listener {
        /** All nodes, {@linkplain NodeView#dead dead} ones too, whenever one has answered or failed to. */
        void nodes(List<NodeView> nodes);

        /** Something for the desktop: a start-up has ended, someone else made a change, a change ended, a node caught up. */
        void notice(Notice notice);

        /** The notice that a node's start has ended. By default it goes to {@link #notice}. */
        default void startEnded(Notice notice, NodeView node) {
            notice(notice);
        }

        /**
         * The notice for an entry of a node's journal. By default it goes to {@link #alarm}, {@link #startEvent} or {@link
         * #notice}, by the entry's kind.
         */
        default void journalNotice(Notice notice, JournalEntry entry, NodeView node) {
            if (entry.event().equals(HealthEvent.ALARM.journalName())) {
                alarm(notice);
            } else if (StartEvent.named(entry.event()).isPresent()) {
                startEvent(notice, entry, node);
            } else {
                notice(notice);
            }
        }

        /** A node has died, has a deadlock, or has run out of something. By default it goes to {@link #notice}. */
        default void alarm(Notice notice) {
            notice(notice);
        }

        /** Some webapps were deployed or failed to be, or a start is stuck. By default it goes to {@link #notice}. */
        default void startEvent(Notice notice, JournalEntry entry, NodeView node) {
            notice(notice);
        }
    }

    /** Starts watching. */
    public static Watch start(Fleet fleet, Changes changes, String author, Listener listener) {
        Watch watch = new Watch(fleet, changes, author, listener);
        watch.poller.start();
        return watch;
    }

    private Watch(Fleet fleet, Changes changes, String author, Listener listener) {
        this.fleet = fleet;
        this.changes = changes;
        this.listener = listener;
        this.journals = new JournalNoticeReader(author);
        this.poller = new NodePoller(fleet, this::answered, this::seen);
    }

    /** Whether somebody is looking at the window. If not, nodes are asked less often. */
    public void setAttentive(boolean looking) {
        poller.setAttentive(looking);
    }

    /** What is badly wrong on a node that the listener was told of, such as a deadlock. It calls no node. */
    public List<HealthFinding> alarmsOf(NodeView node) {
        return alarms.of(node);
    }

    @Override
    public void close() {
        poller.close();
        background.shutdownNow();
    }

    private void answered(Node node) {
        // Other calls replace the node's status at any time, and the notice must come with the one that has it.
        NodeView view = node.view();
        Optional.ofNullable(view.status())
                .flatMap(status -> startups.noticeFor(status, node.address() instanceof NodeAddress.Local))
                .ifPresent(notice -> listener.startEnded(notice, view));
        journals.noticesFor(node).forEach(told -> listener.journalNotice(told.notice(), told.entry(), node.view()));
        alarms.read(node);
    }

    private void seen(List<NodeView> nodes) {
        listener.nodes(withDead(nodes));
        List<NodeStatus> statuses =
                nodes.stream().map(NodeView::status).filter(Objects::nonNull).toList();
        // With the state in it, a node that could not take a change while starting gets another chance.
        Set<String> now = statuses.stream()
                .map(status -> status.startId() + status.state())
                .collect(Collectors.toSet());
        boolean arrived = !answering.containsAll(now);
        boolean due = statuses.stream().anyMatch(status -> status.activeChanges() > 0)
                && Instant.now().isAfter(lastCatchUp.plus(CATCH_UP_AGAIN));
        answering = now;
        if ((arrived || due) && !background.isShutdown() && catchUpQueued.compareAndSet(false, true)) {
            background.execute(this::catchUp);
        }
    }

    /** Rings for each node that has died since the last look. */
    private List<NodeView> withDead(List<NodeView> nodes) {
        List<NodeView> dead;
        try {
            dead = fleet.dead(Target.ALL);
        } catch (CatbellException unreadableHome) {
            return nodes;
        }
        Set<String> before = knownDead;
        if (before != null || nodes.stream().noneMatch(node -> node.health() == NodeView.Health.CONNECTING)) {
            knownDead = dead.stream().map(NodeView::id).collect(Collectors.toSet());
        }
        dead.stream()
                .filter(node -> before != null && !before.contains(node.id()))
                .forEach(node -> listener.alarm(new Notice(node.name() + " has died", node.problem(), true)));
        // It may not yet have been noticed that such a node is gone.
        Stream<NodeView> others = nodes.stream()
                .filter(node -> node.status() != null
                        || dead.stream().noneMatch(gone -> gone.name().equals(node.name())));
        return Stream.concat(others, dead.stream())
                .sorted(Comparator.comparing(NodeView::name, NaturalOrder.NAMES))
                .toList();
    }

    private void catchUp() {
        lastCatchUp = Instant.now();
        catchUpQueued.set(false);
        List<String> told;
        try {
            told = changes.catchUp(CATCH_UP_PATIENCE);
        } catch (CatbellException | RejectedExecutionException e) {
            told = List.of(requireNonNullElse(e.getMessage(), ""));
        }
        if (!told.isEmpty() && !told.equals(lastTold) && !background.isShutdown()) {
            listener.notice(new Notice("Catching up", String.join("\n", told), false));
        }
        lastTold = told;
    }
}
