package dev.catbell.gui.changes;

import dev.catbell.api.logging.KeptBatch;
import dev.catbell.api.sql.SqlTrace;
import dev.catbell.client.internal.matched.MatchedChange;
import dev.catbell.client.internal.matched.RequestLines;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.TextFilter;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.work.Ticker;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Orientation;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;

/** The requests that one change has matched, and the lines and SQL of the selected one. It follows them while it is open. */
final class KeptLinesDialog {
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final double TABLE_SHARE = 0.45;
    private static final double HEIGHT = 620;
    private static final int SERVER_ERROR = 500;
    private static final List<Column<RequestLines>> COLUMNS = List.of(
            new Column<>("Began", 124, RequestLines::time),
            new Column<>("Node", 80, RequestLines::node),
            new Column<>("Request", 320, RequestLines::call, Column.Trait.MONO, Column.Trait.GROWS),
            new Column<RequestLines>(
                            "Status",
                            76,
                            row -> row.inFlight()
                                    ? "In flight"
                                    : Integer.toString(row.request().status()))
                    .toned(row -> row.inFlight()
                            ? Tone.ACCENT
                            : row.request().status() >= SERVER_ERROR ? Tone.DANGER : Tone.PLAIN),
            new Column<RequestLines>(
                            "Time",
                            76,
                            row -> Durations.formatMillis(row.request().millis()))
                    .counting(row -> (double) row.request().millis()),
            new Column<RequestLines>(
                            "Lines",
                            64,
                            row -> Formats.number(row.kept().lines().size()))
                    .counting(row -> row.kept().lines().size())
                    .toned(row -> hasError(row) ? Tone.DANGER : Tone.PLAIN),
            new Column<RequestLines>(
                            "SQL", 60, row -> statements(row) == 0 ? Formats.NONE : Formats.number(statements(row)))
                    .counting(row -> (double) statements(row)));

    private final DataTable<RequestLines> table;
    private final Label count = Ui.paragraph("Reading…", "muted");
    private final Banner problems = new Banner(Tone.WARNING);
    private final TextArea text = Ui.code("Lines of the selected requests", "");
    private final String change;

    /** What each node gave last, which is fetched again only if it has changed. */
    private final Map<String, KeptBatch> known = new ConcurrentHashMap<>();

    private record Read(List<RequestLines> requests, Optional<MatchedChange> matches) {}

    private KeptLinesDialog(ScreenContext context, String change) {
        this.change = change;
        table = new DataTable<>("matched requests", RequestLines::id, context.exports());
    }

    static void open(ScreenContext context, String change, String title) {
        new KeptLinesDialog(context, change).show(context, title);
    }

    private void show(ScreenContext context, String title) {
        table.searchBy(row -> TextFilter.searchText(Stream.of(row.text(true))));
        table.whenEmpty(Ui.label("A request that matches appears here.", "muted"));
        table.copyAs(KeptLinesDialog::textOf);
        table.onShown(this::selectSomething);
        table.selection().subscribe(rows -> {
            // Setting the same text again would scroll back to its top.
            if (!textOf(rows).equals(text.getText())) {
                text.setText(textOf(rows));
            }
        });
        text.setId("kept-lines");
        NodeQuery<Read> query = context.query(NodeQuery.Source.observing(
                this::ask, byNode -> new Read(RequestLines.merge(byNode), RequestLines.matches(byNode))));
        query.state().subscribe(state -> problems.show(state.problems()));
        query.onValue(read -> {
            count.setText(read.matches()
                    .map(MatchedChange::describe)
                    .orElse("The selected nodes keep no lines of this change."));
            table.show(COLUMNS, read.requests());
        });
        VBox body = Ui.column(count, problems, Ui.grow(Ui.split(Orientation.VERTICAL, TABLE_SHARE, table, text)));
        body.setPrefHeight(HEIGHT);
        Ticker ticker = new Ticker(PERIOD, query::poll);
        body.sceneProperty().subscribe(scene -> ticker.setRunning(scene != null));
        context.dialogs().open(title, body).large().extras(Ui.button("Save…", Icon.EXPORT, () -> {
            List<RequestLines> rows = List.copyOf(table.rows().getItems());
            context.exports().save("lines-" + change + ".txt", () -> textOf(rows) + "\n");
        }));
        query.reload();
    }

    /** The first request that went wrong is most likely the one that is looked for. */
    private void selectSomething() {
        if (table.selected().isEmpty()) {
            table.rows().getItems().stream()
                    .filter(KeptLinesDialog::hasError)
                    .findFirst()
                    .ifPresent(row -> {
                        table.rows().getSelectionModel().select(row);
                        table.rows()
                                .scrollTo(Math.max(0, table.rows().getItems().indexOf(row) - 2));
                    });
            table.selectSomething();
        }
    }

    private Observed<KeptBatch> ask(Node node) {
        KeptBatch before = known.get(node.name());
        if (before != null) {
            Observed<KeptBatch> news = RequestLines.ask(node, change, before.last());
            if (news.value().requests().isEmpty() && Objects.equals(news.value().matches(), before.matches())) {
                return new Observed<>(before, news.caveats());
            }
        }
        Observed<KeptBatch> whole = RequestLines.ask(node, change, 0);
        known.put(node.name(), whole.value());
        return whole;
    }

    private static String textOf(List<RequestLines> rows) {
        return rows.stream().map(row -> row.text(true)).collect(Collectors.joining("\n"));
    }

    private static boolean hasError(RequestLines row) {
        return row.request().status() >= SERVER_ERROR
                || row.kept().lines().stream()
                        .anyMatch(line ->
                                line.level().equals("ERROR") || !line.trace().isEmpty());
    }

    private static long statements(RequestLines row) {
        SqlTrace sql = row.kept().sql();
        return sql == null ? 0 : sql.statements();
    }
}
