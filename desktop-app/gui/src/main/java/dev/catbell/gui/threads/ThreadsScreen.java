package dev.catbell.gui.threads;

import atlantafx.base.theme.Styles;
import dev.catbell.api.health.PoolUse;
import dev.catbell.client.internal.readings.ThreadSummaryReading;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.client.threads.internal.NodeThreads;
import dev.catbell.client.threads.internal.ThreadRow;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;

/** What the selected nodes' threads are doing. It does not refresh by itself, because each look pauses the nodes briefly. */
public final class ThreadsScreen extends Screen {

    private static final List<Column<ThreadRow>> COLUMNS = List.of(
            new Column<ThreadRow>("State", 116, ThreadRow::state)
                    .toned(ThreadsScreen::toneOf)
                    .pillWhere(row -> row.kind().compareTo(ThreadRow.Kind.RUNNING) < 0),
            new Column<>("Node", 90, ThreadRow::node),
            new Column<ThreadRow>("Count", 60, row -> Formats.number(row.count())).counting(ThreadRow::count),
            new Column<ThreadRow>("Where", 380, row -> row.place().describe(), Column.Trait.GROWS)
                    .shownAs(row -> ThreadSummaryText.briefly(row.place())),
            new Column<ThreadRow>("Threads", 250, row -> String.join(", ", row.threads()), Column.Trait.CUT_FRONT)
                    .shownAs(row -> row.threads().get(0) + (row.count() > 1 ? " +" + (row.count() - 1) : ""))
                    .muted(),
            new Column<>("Remark", 150, ThreadRow::remark, Column.Trait.HIDDEN),
            new Column<ThreadRow>("Stack", 300, row -> String.join("\n", row.frames()), Column.Trait.HIDDEN));

    private final DataTable<ThreadRow> table;
    private final NodeQuery<Look> query;
    private final Button showHolders = Ui.button("Only holders and waiters", this::lookForFullPool, Styles.SMALL);
    private final Banner pools = new Banner(Tone.WARNING, Ui.rigid(showHolders));
    private final ToggleButton onePool = Ui.named(Ui.toggle(""), "one-pool", "Only the threads of one pool");
    private final ToggleButton idle = Ui.toggle("Idle threads");
    private String wantedPool = "";

    /** The nodes' answers, with what is made of them off the JavaFX thread. */
    private record Look(Map<String, NodeThreads> byNode, List<ThreadRow> rows, Map<String, String> remarks) {
        static Look at(Map<String, NodeThreads> byNode) {
            Map<String, String> remarks = new LinkedHashMap<>();
            byNode.forEach((node, threads) -> remarks.put(node, String.join(" ", threads.remarks())));
            return new Look(byNode, ThreadRow.of(byNode), remarks);
        }
    }

    public ThreadsScreen(ScreenContext context) {
        super(context, ScreenId.THREADS);
        table = new DataTable<>("threads", ThreadRow::id, context.exports());

        idle.selectedProperty()
                .subscribe(shown -> table.narrow(idle, row -> shown || row.kind() != ThreadRow.Kind.IDLE));
        table.addTool(idle, () -> idle.setSelected(true));
        Ui.show(onePool, false);
        onePool.selectedProperty().subscribe((before, now) -> narrowToPool());
        table.addTool(onePool, () -> onePool.setSelected(false));
        table.whenNarrowedToNothing(new EmptyStateView(
                Icon.OK,
                "No thread is working",
                "All of them were waiting for something to do.",
                Ui.button("Show the idle threads", () -> idle.setSelected(true))));
        table.onShown(this::selectWantedThread);
        Label tally = Ui.label("", "muted", "fine");
        table.addTool(tally, () -> {});

        query = context.query(NodeQuery.Source.of(new ThreadSummaryReading(), Look::at));
        query.onValue(look -> {
            tally.setText(tally(look.byNode().values()));
            narrowToPool();
            table.show(COLUMNS, look.rows());
        });
        addActions(Ui.button("Look again", Icon.REFRESH, this::refresh));
        setBody(showing(query, new VBox(pools, context.withDetails(table, ThreadsScreen::details))));
    }

    /** Shows who holds a database pool's connections and who waits for them, or the threads of a pool of request threads. */
    @Override
    public void lookFor(String pool) {
        table.clearFilters();
        idle.setSelected(false);
        wantedPool = pool;
        onePool.setText("Only pool " + pool);
        onePool.setSelected(true);
        narrowToPool();
    }

    private void lookForFullPool() {
        fullPool().ifPresent(this::lookFor);
    }

    private Optional<String> fullPool() {
        return query.value().stream()
                .flatMap(look -> look.byNode().values().stream())
                .flatMap(node -> node.pools().stream())
                .filter(PoolUse::full)
                .map(PoolUse::name)
                .findFirst();
    }

    private void narrowToPool() {
        Ui.show(showHolders, !onePool.isSelected() && fullPool().isPresent());
        Ui.show(onePool, onePool.isSelected());
        Optional<Look> look = query.value();
        Map<String, NodeThreads> byNode = look.map(Look::byNode).orElse(Map.of());
        String wanted = onePool.isSelected() ? wantedPool : "";
        List<String> remarks = new ArrayList<>();
        look.ifPresent(seen -> seen.remarks().forEach((node, remark) -> {
            if (!remark.isEmpty()) {
                remarks.add((byNode.size() > 1 ? node + ": " : "") + remark);
            }
        }));
        List<PoolUse> named = byNode.values().stream()
                .flatMap(node -> node.named(wanted).stream())
                .toList();
        boolean ofThreads = named.isEmpty()
                && look.stream().flatMap(seen -> seen.rows().stream()).anyMatch(row -> isOf(wanted, row));
        boolean ofConnections = !ofThreads && !remarks.isEmpty();
        if (!named.isEmpty() && named.stream().noneMatch(PoolUse::full)) {
            remarks.add(0, "Pool " + named.get(0).name() + " is not exhausted at present.");
        } else if (look.isPresent() && !wanted.isEmpty() && !ofThreads && !ofConnections) {
            remarks.add("Catbell cannot tell which threads belong to " + wanted + ", and shows all.");
        }
        pools.show(remarks);
        table.narrow(
                onePool,
                row -> wanted.isEmpty() || (ofThreads ? isOf(wanted, row) : !ofConnections || row.concernsAPool()));
    }

    private static boolean isOf(String threadPool, ThreadRow row) {
        return threadPool.isEmpty() || row.threads().stream().anyMatch(name -> name.startsWith(threadPool + "-"));
    }

    private static String tally(Collection<NodeThreads> nodes) {
        long oldest =
                nodes.stream().mapToLong(node -> node.summary().time()).min().orElse(0);
        return ThreadRow.tally(nodes) + ", at " + Formats.moment(oldest).replaceFirst(".* ", "");
    }

    /** The wish stands until a row has that thread, since the first rows may be those of an earlier look. */
    private void selectWantedThread() {
        if (context.workspace().wantedThread().get().isPresent()) {
            onePool.setSelected(false);
        }
        context.workspace()
                .wantedThread()
                .get()
                .ifPresent(wanted -> table.rows().getItems().stream()
                        .filter(row -> row.kind() != ThreadRow.Kind.IDLE
                                && row.node().equals(wanted.node())
                                && row.threads().contains(wanted.thread()))
                        .findFirst()
                        .ifPresent(row -> {
                            context.workspace().wantedThread().set(Optional.empty());
                            table.rows().getSelectionModel().clearSelection();
                            table.rows().getSelectionModel().select(row);
                        }));
    }

    private static Tone toneOf(ThreadRow row) {
        return switch (row.kind()) {
            case DEADLOCK -> Tone.DANGER;
            case BLOCKING, HOLDING -> Tone.WARNING;
            case BUSY -> Tone.ACCENT;
            case RUNNING, WAITING, SLEEPING -> Tone.PLAIN;
            case IDLE -> Tone.MUTED;
        };
    }

    private static RowDetails details(ThreadRow row) {
        List<Fact> facts = new ArrayList<>();
        if (!row.remark().isEmpty()) {
            facts.add(Fact.text(row.kind().title(), row.remark()).in(toneOf(row)));
        }
        facts.add(Fact.text(
                row.count() == 1 ? "Thread" : "Threads",
                ThreadSummaryText.some(row.threads(), row.count()) + " on " + row.node()));
        if (!row.frames().isEmpty()) {
            facts.add(Fact.code("Stack", String.join("\n", row.frames())));
        }
        return new RowDetails(Formats.sentenceCase(row.place().describe()), facts);
    }
}
