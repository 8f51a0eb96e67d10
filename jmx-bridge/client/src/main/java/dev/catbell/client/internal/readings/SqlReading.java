package dev.catbell.client.internal.readings;

import dev.catbell.api.sql.SqlRoute;
import dev.catbell.api.sql.SqlStatement;
import dev.catbell.api.sql.SqlSummary;
import dev.catbell.client.health.HealthText;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.internal.sql.RecordedSql;
import dev.catbell.client.internal.sql.SqlFinding;
import dev.catbell.client.internal.sql.SqlText;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.TextFilter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The recorded SQL: its findings, its statements, and the routes that ran them. */
public final class SqlReading extends Reading<SqlSummary, SqlReading.Found> {
    private static final int MOST_PRINTED = 15;
    private static final int LONGEST_TEXT = 110;
    private static final String NONE =
            "No SQL has been recorded on these nodes. 'catbell sql record' records it for ten minutes.";
    private static final Parameter<Boolean> ALL = Parameter.flag("all", "Print every row, and each statement in full.")
            .commandOnly();

    /** What was recorded, and the part of it that passes the filter. */
    public record Found(
            RecordedSql recorded,
            List<SqlFinding> findings,
            List<SqlStatement> statements,
            List<SqlRoute> routes,
            Map<String, List<String>> routesByStatement) {
        public List<String> routesOf(SqlStatement statement) {
            return routesByStatement.getOrDefault(statement.id(), List.of());
        }
    }

    public SqlReading() {
        super(
                Faces.of(
                                Topic.HEALTH,
                                "sql",
                                "Show the recorded SQL: repeated and slow statements, and the lines that cause them.")
                        .asTool(
                                "sql",
                                "Tells which SQL statements take the time, on which routes, and from which line of the application:"
                                        + " N+1 queries, slow statements and unbatched writes. The user starts a recording with 'catbell sql record'.")
                        .inReport("sql.txt", "The recorded SQL, without its values")
                        .afterCatchUp(),
                Parameter.FILTER,
                ALL,
                Parameter.LIMIT);
    }

    @Override
    public Observed<SqlSummary> ask(Node node, Arguments arguments) {
        return RecordedSql.fetch(node);
    }

    @Override
    protected Found merge(Answers<SqlSummary> answers) {
        RecordedSql recorded = RecordedSql.merge(answers.byNode());
        TextFilter filter = new TextFilter(answers.arguments().get(Parameter.FILTER));
        Map<String, List<String>> routes = recorded.routesByStatement();
        List<SqlStatement> statements = recorded.statements().stream()
                .filter(statement -> filter.matches(TextFilter.searchText(Stream.of(
                                List.of(statement.text(), statement.id()),
                                statement.callers(),
                                routes.getOrDefault(statement.id(), List.of()))
                        .flatMap(List::stream))))
                .toList();
        Set<String> ids = statements.stream().map(SqlStatement::id).collect(Collectors.toSet());
        return new Found(
                recorded,
                SqlFinding.in(recorded).stream()
                        .filter(finding -> finding.route().isEmpty()
                                ? ids.contains(finding.statement().id())
                                : filter.matches(TextFilter.searchText(Stream.of(
                                        finding.sentence(),
                                        finding.statement().text(),
                                        finding.statement().id()))))
                        .toList(),
                statements,
                recorded.routes().stream()
                        .filter(route -> route.uses().isEmpty()
                                || route.uses().stream().anyMatch(use -> ids.contains(use.statement())))
                        .toList(),
                routes);
    }

    @Override
    public Stream<JsonObject> rows(Readout<Found> readout) {
        Found found = readout.value();
        return Stream.of(
                        found.findings().stream()
                                .map(finding -> JsonObject.of("type", "finding").andAll(asJson(finding))),
                        found.statements().stream()
                                .map(statement ->
                                        JsonObject.of("type", "statement").andAll(asJson(statement, found))),
                        found.routes().stream()
                                .map(route -> JsonObject.of("type", route.requests() == 0 ? "threads" : "route")
                                        .andAll(asJson(route))))
                .flatMap(rows -> rows);
    }

    @Override
    public void show(Readout<Found> readout, Page page) {
        Found found = readout.value();
        if (found.recorded().nodes().isEmpty()) {
            page.say(NONE);
            return;
        }
        page.say(found.recorded().period());
        if (found.statements().isEmpty()) {
            page.say(
                    found.recorded().statements().isEmpty()
                            ? "No statement has been seen."
                            : readout.arguments().nothing("statement"));
            return;
        }
        boolean all = readout.arguments().get(ALL);
        int most = all ? Integer.MAX_VALUE : MOST_PRINTED;
        int longest = all ? Integer.MAX_VALUE : LONGEST_TEXT;
        found.findings().stream()
                .limit(most)
                .forEach(finding -> page.say("\n" + finding.kind().title() + ": " + finding.sentence() + "\n    "
                        + SqlText.brief(finding.statement().text(), all ? longest : 2 * longest)));
        page.say(found.findings().isEmpty() ? "\n" + HealthText.noFinding(readout.certain()) + "\n" : "");
        TextTable statements = new TextTable("TOTAL", "COUNT", "SLOWEST", "ERRORS", "FROM", "STATEMENT");
        found.statements().stream()
                .limit(most)
                .forEach(statement -> statements.add(
                        SqlText.time(statement.nanos()),
                        Long.toString(statement.count()),
                        SqlText.time(statement.slowestNanos()),
                        Long.toString(statement.errors()),
                        statement.callers().stream()
                                .findFirst()
                                .map(caller -> all ? caller : caller.replaceFirst(" < .*", ""))
                                .orElse("-"),
                        SqlText.brief(statement.text(), longest)
                                + (all ? "  [" + String.join("; ", found.routesOf(statement)) + "]" : "")));
        statements.print(page, "");
        TextTable routes = new TextTable(
                "ROUTE OR THREADS", "REQUESTS", "STATEMENTS", "IN A REQUEST", "ITS SQL TIME", "SHARE", "TOTAL");
        found.routes().stream()
                .limit(most)
                .forEach(route -> routes.add(
                        route.name(),
                        route.requests() == 0 ? "-" : Long.toString(route.requests()),
                        Long.toString(route.statements()),
                        SqlText.statementsPerRequest(route),
                        SqlText.timePerRequest(route),
                        SqlText.shareOfRequests(route),
                        SqlText.time(route.nanos())));
        page.say("");
        routes.print(page, "No request that ran them has ended yet.");
        page.warn(RecordedSql.TIMES
                + (Math.max(found.statements().size(), found.routes().size()) > most ? " --all shows every row." : ""));
    }

    @Override
    public boolean finish(Readout<Found> readout, Page page) {
        withoutRecording(readout).ifPresent(page::warn);
        return true;
    }

    @Override
    public void reply(Readout<Found> readout, ToolReply reply) {
        Found found = readout.value();
        int limit = readout.arguments().limit();
        reply.fact(
                        "recording",
                        found.recorded().nodes().isEmpty()
                                ? NONE
                                : found.recorded().period() + " " + RecordedSql.TIMES)
                .warn(withoutRecording(readout).stream().toList())
                .list(
                        "findings",
                        found.findings().stream().map(SqlReading::asJson).toList(),
                        limit)
                .list("routes", found.routes().stream().map(SqlReading::asJson).toList(), limit)
                .list(
                        "statements",
                        found.statements().stream()
                                .map(statement -> asJson(statement, found))
                                .toList(),
                        limit);
    }

    /** Where only some nodes have recorded, the others must not pass for quiet ones. */
    public static Optional<String> withoutRecording(Readout<Found> readout) {
        Set<String> recorded = readout.value().recorded().nodes().keySet();
        List<String> others = readout.nodes().stream()
                .filter(node -> !recorded.contains(node))
                .toList();
        return recorded.isEmpty() || others.isEmpty()
                ? Optional.empty()
                : Optional.of("Nothing was recorded on " + String.join(", ", others) + ".");
    }

    private static JsonObject asJson(SqlFinding finding) {
        return JsonObject.of("kind", finding.kind())
                .andUnlessEmpty("route", finding.route())
                .and("sentence", finding.sentence())
                .and("id", finding.statement().id())
                .and("text", finding.statement().text());
    }

    private static JsonObject asJson(SqlStatement statement, Found found) {
        return JsonObject.of("id", statement.id())
                .and("text", statement.text())
                .and("count", statement.count())
                .and("batched", statement.batched())
                .and("errors", statement.errors())
                .and("nanos", statement.nanos())
                .and("slowestNanos", statement.slowestNanos())
                .and("callers", statement.callers())
                .and("routes", found.routesOf(statement));
    }

    private static JsonObject asJson(SqlRoute route) {
        return JsonObject.of("name", route.name())
                .and("requests", route.requests())
                .and("requestNanos", route.requestNanos())
                .and("statements", route.statements())
                .and("nanos", route.nanos());
    }
}
