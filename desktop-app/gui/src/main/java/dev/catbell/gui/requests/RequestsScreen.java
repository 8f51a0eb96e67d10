package dev.catbell.gui.requests;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.client.internal.readings.RequestsReading;
import dev.catbell.client.internal.sql.SqlText;
import dev.catbell.client.requests.RequestOnNode;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;

/** The requests in flight on the selected nodes, or the slowest that they have served. */
public final class RequestsScreen extends Screen {

    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final long SLOW_MILLIS = 2000;

    private final DataTable<RequestOnNode> table;
    private final NodeQuery<RequestsReading.Lists> query;
    private final List<Column<RequestOnNode>> inFlightColumns = columns("Age", "Where it is now", Column.Trait.HIDDEN);
    private final List<Column<RequestOnNode>> slowestColumns = columns("Took", "Where it was longest");
    private final EmptyStateView nothingInFlight = new EmptyStateView(
            Icon.OK,
            "No request is in flight",
            "Quick requests come and go between two looks. One that hangs stays here.");
    private final EmptyStateView nothingSlow = new EmptyStateView(
            Icon.OK, "No slow request", "No request of the last 15 minutes took half a second or more.");
    private boolean inFlight = true;

    public RequestsScreen(ScreenContext context) {
        super(context, ScreenId.REQUESTS);

        table = new DataTable<>(
                "requests",
                row -> List.of(
                        row.node(),
                        row.request().thread(),
                        row.call(),
                        row.request().began()),
                context.exports());
        query = context.query(new RequestsReading());
        query.onValue(lists -> draw());
        every(PERIOD, query::poll);
        table.addTool(
                Segments.of(List.of(true, false), live -> live ? "In flight" : "Slowest recent", true, live -> {
                    inFlight = live;
                    draw();
                }),
                () -> {});
        table.onOpen(this::showThread);
        Button thread = Ui.button("Show its thread", () -> table.selected().ifPresent(this::showThread));
        thread.disableProperty().bind(table.selection().map(rows -> rows.size() != 1 || !hasThread(rows.get(0))));
        Button sql = Ui.button(
                "Its SQL", () -> table.selected().ifPresent(row -> context.leadTo(ScreenId.SQL, row.title())));
        sql.disableProperty().bind(table.nothingSelected());
        addActions(thread, sql);
        setBody(showing(query, context.withDetails(table, this::details)));
    }

    private void draw() {
        Node empty = inFlight ? nothingInFlight : nothingSlow;
        table.whenEmpty(query.state().get().problems().isEmpty() ? empty : EmptyStateView.cannotTell());
        table.show(
                inFlight ? inFlightColumns : slowestColumns,
                query.value()
                        .map(lists -> inFlight ? lists.inFlight() : lists.slowest())
                        .orElse(List.of()));
    }

    private void showThread(RequestOnNode row) {
        if (hasThread(row)) {
            context.workspace()
                    .wantedThread()
                    .set(Optional.of(
                            new Workspace.NamedThread(row.node(), row.request().thread())));
            context.current().set(ScreenId.THREADS);
        }
    }

    private static boolean hasThread(RequestOnNode row) {
        return row.request().status() == 0 && !row.request().thread().isEmpty();
    }

    private static List<Column<RequestOnNode>> columns(String time, String where, Column.Trait... whenEnded) {
        return List.of(
                new Column<RequestOnNode>(
                                time,
                                84,
                                row -> Durations.formatMillis(row.request().millis()))
                        .counting(row -> (double) row.request().millis())
                        .toned(row -> row.request().millis() >= SLOW_MILLIS ? Tone.WARNING : Tone.PLAIN),
                new Column<>("Node", 90, RequestOnNode::node),
                new Column<>(
                        "Route",
                        270,
                        RequestOnNode::title,
                        Column.Trait.MONO,
                        Column.Trait.GROWS,
                        Column.Trait.CUT_FRONT),
                new Column<RequestOnNode>(where, 240, RequestOnNode::where, Column.Trait.GROWS)
                        .shownAs(row -> row.request().place() == null
                                ? row.where()
                                : ThreadSummaryText.briefly(row.request().place())),
                new Column<RequestOnNode>(
                                "Began", 76, row -> Formats.moment(row.request().began()), whenEnded)
                        .shownAs(row -> Formats.moment(row.request().began()).replaceFirst(".* ", "")),
                new Column<>("Status", 60, RequestsScreen::status, whenEnded),
                new Column<>("Request", 260, RequestOnNode::call, Column.Trait.HIDDEN),
                new Column<RequestOnNode>("Thread", 200, row -> row.request().thread(), Column.Trait.HIDDEN));
    }

    private static String status(RequestOnNode row) {
        return row.request().status() == 0
                ? Formats.NONE
                : Integer.toString(row.request().status());
    }

    private RowDetails details(RequestOnNode row) {
        ServedRequest request = row.request();
        List<Fact> facts = new ArrayList<>(List.of(Fact.code("Request", row.call()), Fact.code("Where", row.where())));
        query.value()
                .flatMap(lists -> lists.sqlOf(row))
                .ifPresent(sql -> facts.add(
                        Fact.code("SQL", String.join("\n", SqlText.steps(sql))).noting(SqlText.summary(sql))));
        facts.add(Fact.text("Began", Formats.moment(request.began())));
        facts.add(Fact.text("Thread", (request.thread().isEmpty() ? "None" : request.thread()) + " on " + row.node()));
        return new RowDetails(row.title(), facts);
    }
}
