package dev.catbell.gui.sql;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.sql.SqlRoute;
import dev.catbell.api.sql.SqlStatement;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.internal.readings.SqlReading;
import dev.catbell.client.internal.sql.RecordedSql;
import dev.catbell.client.internal.sql.SqlFinding;
import dev.catbell.client.internal.sql.SqlText;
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
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SegmentedButton;

/** The recorded SQL of the selected nodes: its findings, its statements, and the routes that ran them. */
public final class SqlScreen extends Screen {
    private static final Duration PERIOD = Duration.ofSeconds(2);
    private static final int LONGEST_TEXT = 160;

    private final DataTable<SqlFinding> findings;
    private final DataTable<SqlStatement> statements;
    private final DataTable<SqlRoute> routes;
    private final Map<Tab, Node> pages = new EnumMap<>(Tab.class);
    private final SegmentedButton tabs = Segments.of(
            List.of(Tab.values()),
            tab -> Formats.sentenceCase(tab.name().toLowerCase(Locale.ROOT)),
            Tab.FINDINGS,
            this::open);
    private final Label period = Ui.label("", "muted", "fine");
    private final VBox body = Ui.grow(new VBox());
    private final Node nothingRecorded;
    private final Button stop = Ui.button("Stop", this::stop);
    private Tab open = Tab.FINDINGS;
    private volatile SqlReading.Found found =
            new SqlReading.Found(RecordedSql.merge(Map.of()), List.of(), List.of(), List.of(), Map.of());

    private enum Tab {
        FINDINGS,
        STATEMENTS,
        ROUTES
    }

    public SqlScreen(ScreenContext context) {
        super(context, ScreenId.SQL);
        findings = new DataTable<>(
                "findings",
                finding -> List.of(
                        finding.kind(), finding.route(), finding.statement().id()),
                context.exports());
        statements = new DataTable<>("statements", SqlStatement::id, context.exports());
        routes = new DataTable<>("routes", SqlRoute::name, context.exports());
        pages.put(
                Tab.FINDINGS,
                context.withDetails(
                        findings, finding -> new RowDetails(finding.sentence(), factsOf(finding.statement()))));
        pages.put(
                Tab.STATEMENTS,
                context.withDetails(
                        statements,
                        statement ->
                                new RowDetails(SqlText.brief(statement.text(), LONGEST_TEXT), factsOf(statement))));
        pages.put(Tab.ROUTES, context.withDetails(routes, this::detailsOf));
        nothingRecorded = new EmptyStateView(
                Icon.CACHES,
                "No SQL has been recorded",
                "Record it for some minutes while the slow page is used. Catbell then names each repeated or slow statement, and the line of your code that causes it.",
                context.writes()
                        .disabledWhenReadOnly(Ui.button("Record SQL…", Icon.PLAY, this::create, Styles.ACCENT)));
        NodeQuery<SqlReading.Found> query = context.query(new SqlReading());
        whenSurelyEmpty(
                findings,
                query,
                new EmptyStateView(
                        Icon.OK,
                        "No finding so far",
                        "No request has repeated a statement, and none took half a second."));
        Stream.of(statements, routes)
                .forEach(table -> whenSurelyEmpty(
                        table,
                        query,
                        new EmptyStateView(
                                Icon.CLOCK,
                                "No statement has been seen",
                                "Use the application while the recording runs.")));
        query.onValue(this::show);
        every(PERIOD, query::poll);
        Ui.tipOnHover(period, RecordedSql.TIMES);
        Ui.show(stop, false);
        addActions(
                context.writes().disabledWhenReadOnly(stop),
                context.writes().disabledWhenReadOnly(Ui.button("Record…", Icon.PLAY, this::create)));
        setBody(showing(query, body));
    }

    @Override
    public void create() {
        RecordDialog.open(context);
    }

    /** Shows the statements of one route. */
    @Override
    public void lookFor(String route) {
        tabs.getButtons().get(0).setSelected(true);
        statements.filterBy(route);
    }

    private void stop() {
        context.writes().reset("the recording of SQL", change -> change.kind().equals(ChangeKinds.SQL));
    }

    private void show(SqlReading.Found latest) {
        boolean wasEmpty = found.recorded().nodes().isEmpty();
        found = latest;
        period.setText(latest.recorded().period() + " On "
                + ChangeText.count(latest.recorded().nodes().size(), "node")
                + "; times leave out the fetching of rows.");
        Ui.show(stop, latest.recorded().goesOn());
        findings.show(findingColumns(), latest.findings());
        statements.show(statementColumns(), latest.statements());
        routes.show(routeColumns(), latest.routes());
        if (body.getChildren().isEmpty()
                || wasEmpty != latest.recorded().nodes().isEmpty()) {
            open(open);
        }
    }

    private void open(Tab tab) {
        open = tab;
        if (found.recorded().nodes().isEmpty()) {
            body.getChildren().setAll(nothingRecorded);
        } else {
            body.getChildren().setAll(Ui.styled(Ui.bar(tabs, period), "ruled-below"), requireNonNull(pages.get(tab)));
        }
    }

    private static List<Column<SqlFinding>> findingColumns() {
        return List.of(
                new Column<SqlFinding>("Finding", 90, finding -> finding.kind().title())
                        .shownAs(finding -> finding.kind() == SqlFinding.Kind.UNBATCHED
                                ? "No batch"
                                : finding.kind().title().replace(" statement", ""))
                        .toned(finding -> Tone.WARNING),
                SqlScreen.<SqlFinding>time("Cost", SqlFinding::nanos),
                new Column<>(
                        "Route", 200, SqlFinding::route, Column.Trait.MONO, Column.Trait.GROWS, Column.Trait.CUT_FRONT),
                // The whole sentence would push the calling line out of sight.
                new Column<SqlFinding>("Evidence", 360, SqlFinding::sentence, Column.Trait.GROWS)
                        .shownAs(finding -> Formats.sentenceCase(finding.sentence()
                                .substring(finding.route().length())
                                .strip()
                                .replaceFirst(
                                        "^runs this (\\d+ times).*?, from ([^<]*?)( <.*?)?: (?=\\S+%)",
                                        "$1 from $2: "))),
                text(finding -> finding.statement().text()));
    }

    private List<Column<SqlStatement>> statementColumns() {
        return List.of(
                SqlScreen.<SqlStatement>time("Total", SqlStatement::nanos),
                SqlScreen.<SqlStatement>count("Count", SqlStatement::count),
                SqlScreen.<SqlStatement>time("Slowest", SqlStatement::slowestNanos),
                SqlScreen.<SqlStatement>count("Errors", SqlStatement::errors)
                        .toned(statement -> statement.errors() > 0 ? Tone.DANGER : Tone.MUTED),
                text(SqlStatement::text),
                new Column<SqlStatement>(
                                "From",
                                200,
                                statement -> String.join("; ", statement.callers()),
                                Column.Trait.MONO,
                                Column.Trait.GROWS)
                        .shownAs(statement -> statement.callers().stream()
                                .findFirst()
                                .orElse(Formats.NONE)
                                .replaceFirst(" < .*", "")),
                new Column<SqlStatement>(
                        "Routes", 240, statement -> String.join("; ", found.routesOf(statement)), Column.Trait.HIDDEN));
    }

    private static List<Column<SqlRoute>> routeColumns() {
        return List.of(
                new Column<>(
                        "Route or threads",
                        300,
                        SqlRoute::name,
                        Column.Trait.MONO,
                        Column.Trait.GROWS,
                        Column.Trait.CUT_FRONT),
                SqlScreen.<SqlRoute>count("Requests", SqlRoute::requests)
                        .shownAs(route -> route.requests() == 0 ? "-" : Formats.number(route.requests())),
                new Column<SqlRoute>("Statements in one", 130, SqlText::statementsPerRequest)
                        .counting(route -> (double) route.statements() / Math.max(1, route.requests())),
                new Column<SqlRoute>("SQL time of one", 120, SqlText::timePerRequest)
                        .counting(route -> (double) route.nanos() / Math.max(1, route.requests())),
                new Column<SqlRoute>("Share", 70, SqlText::shareOfRequests)
                        .counting(route -> route.requests() == 0 ? 0 : (double) route.nanos() / route.requestNanos()),
                SqlScreen.<SqlRoute>time("Total", SqlRoute::nanos));
    }

    private static <R> Column<R> text(Function<R, String> text) {
        return new Column<>("Statement", 300, text, Column.Trait.MONO, Column.Trait.GROWS)
                .shownAs(row -> SqlText.brief(text.apply(row), LONGEST_TEXT));
    }

    private static <R> Column<R> time(String title, ToLongFunction<R> nanos) {
        return new Column<R>(title, 76, row -> SqlText.time(nanos.applyAsLong(row)))
                .counting(row -> (double) nanos.applyAsLong(row));
    }

    private static <R> Column<R> count(String title, ToLongFunction<R> count) {
        return new Column<R>(title, 70, row -> Formats.number(count.applyAsLong(row)))
                .counting(row -> (double) count.applyAsLong(row));
    }

    private List<Fact> factsOf(SqlStatement statement) {
        return List.of(
                Fact.code("Statement", statement.text()),
                Fact.code(
                        "From",
                        statement.callers().isEmpty()
                                ? "No code that is known as the application's"
                                : String.join("\n", statement.callers())),
                Fact.text("Routes", String.join("\n", found.routesOf(statement))),
                Fact.text(
                                "Executions",
                                Formats.number(statement.count()) + ", for " + SqlText.time(statement.nanos())
                                        + " in all"
                                        + (statement.batched() > 0
                                                ? "; " + Formats.number(statement.batched()) + " in batches"
                                                : ""))
                        .noting(RecordedSql.TIMES));
    }

    private RowDetails detailsOf(SqlRoute route) {
        return new RowDetails(
                route.name(),
                route.uses().stream()
                        .flatMap(use -> found.recorded().statement(use.statement()).stream()
                                .map(statement -> Fact.code(
                                                route.requests() == 0
                                                        ? Formats.number(use.count()) + " times"
                                                        : SqlText.perEach(use.count(), route.requests()) + " a request",
                                                statement.text())
                                        .noting(SqlText.time(use.nanos()) + " in all"
                                                + (use.caller().isEmpty() ? "" : ", repeated from " + use.caller()))))
                        .toList());
    }
}
