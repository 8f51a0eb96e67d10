package dev.catbell.gui.requests;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.client.internal.readings.RequestsReading;
import dev.catbell.client.internal.sql.SqlText;
import dev.catbell.client.requests.RequestOnNode;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.common.requests.RouteChoice;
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
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Region;
import org.controlsfx.control.SegmentedButton;

/** The requests in flight on the selected nodes, and the slowest that they have served. */
public final class RequestsScreen extends Screen {

    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final long SLOW_MILLIS = 2000;
    private static final int LONGEST_ROUTE = 36;
    private static final int SERVER_ERROR = 500;
    private static final double ROUTE_WIDTH = 330;
    private static final List<Column<RequestOnNode>> COLUMNS = columns();

    private final DataTable<RequestOnNode> table;
    private final NodeQuery<RequestsReading.Lists> query;
    private final ToggleButton oneRoute = Ui.named(Ui.toggle(""), "one-route", "Only the requests of one route");
    private final SegmentedButton lists;
    private Shown shown = Shown.ALL;
    private Node empty = new Region();
    private List<Object> emptyFor = List.of();
    private Optional<RouteChoice> route = Optional.empty();

    private enum Shown {
        ALL("All", "No slow request", "None is in flight, and none of the last 15 minutes took half a second or more."),
        IN_FLIGHT(
                "In flight",
                "No request is in flight",
                "Quick requests come and go between two looks. One that hangs stays here."),
        SLOWEST("Slowest recent", "No slow request", "No request of the last 15 minutes took half a second or more.");

        final String title;
        final String noneTitle;
        final String noneSentence;

        Shown(String title, String noneTitle, String noneSentence) {
            this.title = title;
            this.noneTitle = noneTitle;
            this.noneSentence = noneSentence;
        }

        List<RequestOnNode> of(RequestsReading.Lists lists) {
            return switch (this) {
                case ALL -> lists.together();
                case IN_FLIGHT -> lists.inFlight();
                case SLOWEST -> lists.slowest();
            };
        }
    }

    public RequestsScreen(ScreenContext context) {
        super(context, ScreenId.REQUESTS);
        table = new DataTable<>("requests", RequestsReading.Lists::idOf, context.exports());
        query = context.query(new RequestsReading());
        query.onValue(read -> draw());
        every(PERIOD, query::poll);
        lists = Segments.of(List.of(Shown.values()), choice -> choice.title, shown, chosen -> {
            shown = chosen;
            draw();
        });
        table.addTool(lists, () -> {});
        Ui.show(oneRoute, false);
        oneRoute.setMaxWidth(ROUTE_WIDTH);
        oneRoute.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        oneRoute.selectedProperty().subscribe((before, on) -> {
            if (!on) {
                route = Optional.empty();
                Ui.show(oneRoute, false);
                draw();
            }
        });
        table.addTool(oneRoute, () -> oneRoute.setSelected(false));
        table.onOpen(this::showStack);
        addActions(
                forSelected("Its stack", this::showStack),
                forSelected("Its SQL", row -> context.leadTo(ScreenId.SQL, row.title())),
                forSelected("Profile its route", row -> context.leadTo(ScreenId.PROFILE, row.title())));
        setBody(showing(query, context.withDetails(table, this::details)));
    }

    /** Shows the requests of one route, such as {@code GET /products/{code}}. */
    @Override
    public void lookFor(String subject) {
        table.clearFilters();
        lists.getButtons().get(0).setSelected(true);
        route = RouteChoice.tryParse(subject);
        if (route.isPresent()) {
            oneRoute.setText("Only " + route.get());
            oneRoute.setSelected(true);
            Ui.show(oneRoute, true);
        } else {
            table.filterBy(subject);
        }
        draw();
    }

    private Button forSelected(String text, Consumer<RequestOnNode> action) {
        Button button = Ui.button(text, () -> table.selected().ifPresent(action));
        button.disableProperty().bind(table.nothingSelected());
        return button;
    }

    private void draw() {
        table.whenEmpty(query.state().get().problems().isEmpty() ? emptyState() : EmptyStateView.cannotTell());
        table.show(
                COLUMNS,
                query.value().map(shown::of).orElse(List.of()).stream()
                        .filter(this::isOfRoute)
                        .toList());
    }

    /** The same view is given while it says the same, or a poll would take its button from under the mouse. */
    private Node emptyState() {
        List<Object> subject = List.of(shown, route);
        if (!subject.equals(emptyFor)) {
            emptyFor = subject;
            empty = route.map(chosen -> new EmptyStateView(
                            Icon.OK,
                            shown.noneTitle + " of " + chosen,
                            shown.noneSentence,
                            Ui.button("Profile this route", () -> context.leadTo(ScreenId.PROFILE, chosen.toString()))))
                    .orElseGet(() -> new EmptyStateView(Icon.OK, shown.noneTitle, shown.noneSentence));
        }
        return empty;
    }

    private boolean isOfRoute(RequestOnNode row) {
        ServedRequest request = row.request();
        return route.map(chosen -> chosen.includes(request.method(), request.route(), request.target()))
                .orElse(true);
    }

    /** That of a request in flight is its thread's, among the others. */
    private void showStack(RequestOnNode row) {
        if (hasThread(row)) {
            showThread(row);
        } else {
            StackDialog.open(context, row);
        }
    }

    private void showThread(RequestOnNode row) {
        context.workspace()
                .wantedThread()
                .set(Optional.of(
                        new Workspace.NamedThread(row.node(), row.request().thread())));
        context.current().set(ScreenId.THREADS);
    }

    private static boolean hasThread(RequestOnNode row) {
        return row.request().status() == 0 && !row.request().thread().isEmpty();
    }

    private static List<Column<RequestOnNode>> columns() {
        return List.of(
                new Column<RequestOnNode>(
                                "Time",
                                70,
                                row -> Durations.formatMillis(row.request().millis()))
                        .counting(row -> (double) row.request().millis())
                        .toned(row -> row.request().millis() >= SLOW_MILLIS ? Tone.WARNING : Tone.PLAIN),
                new Column<RequestOnNode>("Status", 76, RequestsScreen::status).toned(RequestsScreen::toneOfStatus),
                new Column<>("Node", 76, RequestOnNode::node),
                new Column<RequestOnNode>("Route", 284, RequestOnNode::title, Column.Trait.MONO, Column.Trait.CUT_FRONT)
                        .shownAs(row -> briefly(row.title())),
                new Column<RequestOnNode>("Where", 396, RequestOnNode::where, Column.Trait.GROWS)
                        .shownAs(row -> row.request().place() == null
                                ? row.where()
                                : ThreadSummaryText.briefly(row.request().place())),
                new Column<RequestOnNode>(
                                "Began", 76, row -> Formats.moment(row.request().began()))
                        .shownAs(row -> Formats.moment(row.request().began()).replaceFirst(".* ", "")),
                new Column<>("Request", 260, RequestOnNode::call, Column.Trait.HIDDEN),
                new Column<RequestOnNode>("Thread", 200, row -> row.request().thread(), Column.Trait.HIDDEN));
    }

    /** A long route keeps its method and its end, since the beginning is that of all routes. */
    private static String briefly(String title) {
        int path = title.indexOf(' ') + 1;
        int kept = title.indexOf('/', title.length() - (LONGEST_ROUTE - path - 1));
        return title.length() <= LONGEST_ROUTE || kept < 0
                ? title
                : title.substring(0, path) + "…" + title.substring(kept);
    }

    private static String status(RequestOnNode row) {
        return row.request().status() == 0
                ? "In flight"
                : Integer.toString(row.request().status());
    }

    private static Tone toneOfStatus(RequestOnNode row) {
        int status = row.request().status();
        return status == 0 ? Tone.ACCENT : status >= SERVER_ERROR ? Tone.DANGER : Tone.PLAIN;
    }

    private RowDetails details(RequestOnNode row) {
        ServedRequest request = row.request();
        List<Fact> facts = new ArrayList<>(List.of(
                Fact.code("Request", row.call()),
                Fact.code("Where", row.where()).noting(request.status() == 0 ? "At present" : "For longest")));
        query.value()
                .flatMap(read -> read.sqlOf(row))
                .ifPresent(sql -> facts.add(
                        Fact.code("SQL", String.join("\n", SqlText.steps(sql))).noting(SqlText.summary(sql))));
        facts.add(Fact.text("Began", Formats.moment(request.began())));
        facts.add(Fact.text("Thread", (request.thread().isEmpty() ? "None" : request.thread()) + " on " + row.node()));
        return new RowDetails(row.title(), facts);
    }
}
