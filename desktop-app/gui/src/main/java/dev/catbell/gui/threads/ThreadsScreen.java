package dev.catbell.gui.threads;

import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.internal.readings.ThreadSummaryReading;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.client.threads.internal.ThreadRow;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;

/** What the selected nodes' threads are doing. It does not refresh by itself, because each look pauses the nodes briefly. */
public final class ThreadsScreen extends Screen {

    private static final List<Column<ThreadRow>> COLUMNS = List.of(
            new Column<ThreadRow>("State", 116, ThreadRow::state)
                    .toned(ThreadsScreen::toneOf)
                    .pillWhere(row -> row.kind().compareTo(ThreadRow.Kind.WORKING) < 0),
            new Column<>("Node", 90, ThreadRow::node),
            new Column<ThreadRow>("Count", 60, row -> Formats.number(row.count())).counting(ThreadRow::count),
            new Column<ThreadRow>("Where", 260, row -> row.place().describe(), Column.Trait.GROWS)
                    .shownAs(row -> ThreadSummaryText.briefly(row.place())),
            new Column<ThreadRow>("Threads", 240, row -> String.join(", ", row.threads()), Column.Trait.CUT_FRONT)
                    .shownAs(row -> row.threads().get(0) + (row.count() > 1 ? " +" + (row.count() - 1) : ""))
                    .muted(),
            new Column<>("Remark", 150, ThreadRow::remark, Column.Trait.HIDDEN),
            new Column<ThreadRow>("Stack", 300, row -> String.join("\n", row.frames()), Column.Trait.HIDDEN));

    private final DataTable<ThreadRow> table;

    public ThreadsScreen(ScreenContext context) {
        super(context, ScreenId.THREADS);
        table = new DataTable<>("threads", ThreadRow::id, context.exports());
        ToggleButton idle = Ui.toggle("Idle threads");
        idle.selectedProperty()
                .subscribe(shown -> table.narrow(idle, row -> shown || row.kind() != ThreadRow.Kind.IDLE));
        table.addTool(idle, () -> idle.setSelected(true));
        table.whenNarrowedToNothing(new EmptyStateView(
                Icon.OK,
                "No thread is working",
                "All of them were waiting for something to do.",
                Ui.button("Show the idle threads", () -> idle.setSelected(true))));
        table.onShown(this::selectWantedThread);
        Label tally = Ui.label("", "muted", "fine");
        table.addTool(tally, () -> {});

        NodeQuery<Map<String, ThreadSummary>> query = context.query(new ThreadSummaryReading());
        query.onValue(byNode -> {
            tally.setText(tally(byNode.values()));
            table.show(COLUMNS, ThreadRow.of(byNode));
        });
        addActions(Ui.button("Look again", Icon.REFRESH, this::refresh));
        setBody(showing(query, context.withDetails(table, ThreadsScreen::details)));
    }

    private static String tally(Collection<ThreadSummary> summaries) {
        int all = summaries.stream().mapToInt(ThreadSummary::threads).sum();
        int idle = summaries.stream().mapToInt(ThreadSummary::idle).sum();
        long oldest = summaries.stream().mapToLong(ThreadSummary::time).min().orElse(0);
        return Formats.number(all - idle) + " working and " + Formats.number(idle) + " idle, at "
                + Formats.moment(oldest).replaceFirst(".* ", "");
    }

    /** The wish stands until a row has that thread, since the first rows may be those of an earlier look. */
    private void selectWantedThread() {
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
            case BLOCKING -> Tone.WARNING;
            case BUSY -> Tone.ACCENT;
            case WORKING -> Tone.PLAIN;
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
