package dev.catbell.gui.nodes;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.Webapp;
import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.listing.NodeSetNames;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.watch.Watch;
import dev.catbell.common.notice.HealthEvent;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.notice.StartEvent;
import dev.catbell.gui.work.BackgroundTasks;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/**
 * What the window looks at: one environment, its nodes as they are now, and the selected target. The nodes on this
 * machine are watched whichever environment is shown.
 */
public final class Workspace implements AutoCloseable {
    private final Catbell catbell;
    private final BackgroundTasks background;
    private final DesktopListener desktop;
    private final Watched local;
    private final ReadOnlyObjectWrapper<NodeScope> scope = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<List<NodeView>> nodes = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyBooleanWrapper nodesLoaded = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper windowVisible = new ReadOnlyBooleanWrapper(true);
    private final ReadOnlyIntegerWrapper revision = new ReadOnlyIntegerWrapper();
    private final ObjectProperty<Optional<NamedThread>> wantedThread = new SimpleObjectProperty<>(Optional.empty());
    private volatile Watched shown;
    private volatile boolean publishing = true;

    private final ObjectProperty<Optional<String>> wantedSubject = new SimpleObjectProperty<>(Optional.empty());

    /** One thread of one node. */
    public record NamedThread(String node, String thread) {}

    public Workspace(Catbell catbell, BackgroundTasks background, DesktopListener desktop) {
        this.catbell = catbell;
        this.background = background;
        this.desktop = desktop;
        local = new Watched(catbell.open(Environment.LOCAL, ""));
        shown = local;
        scope.set(new NodeScope(local.session, Target.ALL));
        local.start();
    }

    /** The environment and target that every screen works on. */
    public ReadOnlyObjectProperty<NodeScope> scope() {
        return scope.getReadOnlyProperty();
    }

    /** The environment that is shown. */
    public Environment environment() {
        return scope.get().environment();
    }

    /** All nodes of that environment. */
    public ReadOnlyObjectProperty<List<NodeView>> nodes() {
        return nodes.getReadOnlyProperty();
    }

    /** Those of them that are selected. */
    public List<NodeView> selectedNodes() {
        Target target = scope.get().target();
        return nodes.get().stream()
                .filter(node -> target.includes(node.name(), node.groups())
                        || (node.status() != null && target.includes(node.status())))
                .toList();
    }

    /** The groups that its nodes are in. */
    public List<String> groups() {
        Set<String> groups = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        nodes.get().forEach(node -> groups.addAll(node.groups()));
        return List.copyOf(groups);
    }

    /** Words for sets of its nodes. */
    public NodeSetNames nodeSetNames() {
        return NodeSetNames.of(nodes.get());
    }

    /** Whether the nodes have been looked for yet. */
    public ReadOnlyBooleanProperty nodesLoaded() {
        return nodesLoaded.getReadOnlyProperty();
    }

    /** Whether the window can be seen. */
    public ReadOnlyBooleanProperty windowVisible() {
        return windowVisible.getReadOnlyProperty();
    }

    /** Rises whenever what was read from the nodes may be out of date. */
    public ReadOnlyIntegerProperty revision() {
        return revision.getReadOnlyProperty();
    }

    /** The thread that another screen has sent the user to the Threads screen for. */
    public ObjectProperty<Optional<NamedThread>> wantedThread() {
        return wantedThread;
    }

    /** What the open screen is to look for, because another has led there. */
    public ObjectProperty<Optional<String>> wantedSubject() {
        return wantedSubject;
    }

    /** Shows an environment, with all its nodes selected. */
    public void show(Environment environment, String secret) {
        Watched before = shown;
        shown = environment.discovered() ? local : new Watched(catbell.open(environment, secret));
        if (!before.equals(local)) {
            background.run(before::close);
        }
        if (!shown.equals(local)) {
            shown.start();
        }
        scope.set(new NodeScope(shown.session, Target.ALL));
        setWindowVisible(windowVisible.get());
        markOutdated();
    }

    /** Selects nodes. */
    public void select(Target target) {
        if (!target.equals(scope.get().target())) {
            scope.set(scope.get().with(target));
            markOutdated();
        }
    }

    /** Takes a node that has died off the list. */
    public void dismiss(String node) {
        Session session = shown.session;
        background.run(() -> session.fleet().dismiss(Target.nodes(node)));
    }

    /** Has the open screen read again. */
    public void markOutdated() {
        revision.set(revision.get() + 1);
    }

    /** While nobody looks, nodes are asked less often and the JavaFX thread hears nothing of them. */
    public void setWindowVisible(boolean visible) {
        publishing = visible;
        local.setWindowVisible(visible && shown.equals(local));
        shown.setWindowVisible(visible);
        publish();
        windowVisible.set(visible);
    }

    @Override
    public void close() {
        publishing = false;
        shown.close();
        local.close();
    }

    private void publish() {
        List<List<?>> before = fingerprints(nodes.get());
        Optional<List<NodeView>> latest = shown.latest;
        nodes.set(latest.orElse(List.of()));
        nodesLoaded.set(latest.isPresent());
        if (!fingerprints(nodes.get()).equals(before)) {
            markOutdated();
        }
    }

    /** What tells that a node has restarted, changed or gone. */
    private static List<List<?>> fingerprints(List<NodeView> nodes) {
        return nodes.stream()
                .<List<?>>map(node -> {
                    NodeStatus status = node.status();
                    return status == null
                            ? List.of(node.id(), node.health())
                            : List.of(
                                    status.startId(),
                                    status.state(),
                                    status.journalSequence(),
                                    status.webapps().stream().map(Webapp::state).toList());
                })
                .toList();
    }

    private final class Watched implements Watch.Listener {
        private final Session session;
        private final OpenAlarms alarms = new OpenAlarms();
        private final OverwrittenJars overwritten = new OverwrittenJars(background);
        private volatile @Nullable Watch watch;
        private volatile Optional<List<NodeView>> latest = Optional.empty();

        Watched(Session session) {
            this.session = session;
        }

        void start() {
            watch = session.watch(this);
        }

        void setWindowVisible(boolean visible) {
            requireNonNull(watch).setAttentive(visible);
        }

        void close() {
            requireNonNull(watch).close();
            session.close();
        }

        @Override
        public void nodes(List<NodeView> seen) {
            Watch started = watch;
            List<NodeView> nodes = seen.stream()
                    .map(node -> started == null
                            ? node
                            : NodeAlarms.addTo(node, started.alarmsOf(node), overwritten.includes(node)))
                    .toList();
            latest = Optional.of(nodes);
            alarms.takeEnded(nodes).forEach(desktop::alarmEnded);
            if (equals(local)) {
                overwritten.refresh(session.fleet(), seen, publishing);
            }
            desktop.nodes(Stream.of(local, shown)
                    .distinct()
                    .flatMap(watched -> watched.latest.stream())
                    .flatMap(List::stream)
                    .toList());
            if (publishing && equals(shown)) {
                Platform.runLater(Workspace.this::publish);
            }
        }

        @Override
        public void notice(Notice notice) {
            desktop.changed(notice);
        }

        @Override
        public void startEnded(Notice notice, NodeView node) {
            desktop.startEnded(notice, node, only(node));
        }

        @Override
        public void journalNotice(Notice notice, JournalEntry entry, NodeView node) {
            if (entry.event().equals(HealthEvent.ALARM.journalName())) {
                alarms.rang(notice, entry, node);
                desktop.alarm(notice);
            } else {
                Watch.Listener.super.journalNotice(notice, entry, node);
            }
        }

        @Override
        public void alarm(Notice notice) {
            alarms.died(notice);
            desktop.alarm(notice);
        }

        @Override
        public void startEvent(Notice notice, JournalEntry entry, NodeView node) {
            desktop.startEvent(StartEvent.named(entry.event()).orElseThrow(), notice, entry.key(), node, only(node));
        }

        private NodeScope only(NodeView node) {
            return new NodeScope(session, Target.nodes(node.name()));
        }
    }
}
