package dev.catbell.client.internal.sql;

import dev.catbell.api.sql.SqlMXBean;
import dev.catbell.api.sql.SqlRoute;
import dev.catbell.api.sql.SqlStatement;
import dev.catbell.api.sql.SqlSummary;
import dev.catbell.api.sql.SqlUse;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The recordings of several nodes as one.
 *
 * @param statements the most time first, like the routes
 * @param nodes those that have made a recording
 */
public record RecordedSql(List<SqlStatement> statements, List<SqlRoute> routes, Map<String, SqlSummary> nodes) {
    /** What a time means. */
    public static final String TIMES =
            "A time is that of the driver's execute. Rows that it fetches later are not included.";

    public static Observed<SqlSummary> fetch(Node node) {
        SqlSummary summary = NewerFeatures.require("Recordings of SQL", node.bean(SqlMXBean.class)::getSummary);
        return Observed.of(summary, summary::blindSpots);
    }

    public static RecordedSql merge(Map<String, SqlSummary> byNode) {
        Map<String, SqlSummary> recorded = new LinkedHashMap<>(byNode);
        recorded.values().removeIf(summary -> summary.since() == 0);
        return new RecordedSql(
                sum(
                        recorded.values().stream().flatMap(node -> node.statements().stream()),
                        SqlStatement::id,
                        RecordedSql::plus,
                        SqlStatement::nanos),
                sum(
                        recorded.values().stream()
                                .flatMap(node -> node.routes().stream())
                                .map(route -> plus(route, new SqlRoute("", 0, 0, 0, 0, List.of()))),
                        SqlRoute::name,
                        RecordedSql::plus,
                        SqlRoute::nanos),
                recorded);
    }

    public boolean goesOn() {
        return nodes.values().stream().anyMatch(node -> node.until() == 0);
    }

    /** Such as "Recording since 10:02:11, only for path:/occ." */
    public String period() {
        String since = TextTable.time(
                nodes.values().stream().mapToLong(SqlSummary::since).min().orElse(0));
        String only = nodes.values().stream()
                .flatMap(node -> node.only().stream())
                .distinct()
                .collect(Collectors.joining(" and "));
        return (goesOn()
                        ? "Recording since " + since
                        : "Recorded from " + since + " to "
                                + TextTable.time(nodes.values().stream()
                                        .mapToLong(SqlSummary::until)
                                        .max()
                                        .orElse(0)))
                + (only.isEmpty() ? "." : ", only for " + only + ".");
    }

    public Optional<SqlStatement> statement(String id) {
        return statements.stream()
                .filter(statement -> statement.id().equals(id))
                .findFirst();
    }

    /** By a statement's id, the routes and families of threads that ran it, the most time first. */
    public Map<String, List<String>> routesByStatement() {
        return routes.stream()
                .flatMap(route -> route.uses().stream().map(use -> Map.entry(route.name(), use)))
                .sorted(Comparator.comparingLong(use -> -use.getValue().nanos()))
                .collect(Collectors.groupingBy(
                        use -> use.getValue().statement(), Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
    }

    private static <T> List<T> sum(
            Stream<T> parts, Function<T, String> key, BinaryOperator<T> plus, ToLongFunction<T> nanos) {
        return parts.collect(Collectors.toMap(key, part -> part, plus)).values().stream()
                .sorted(Comparator.comparingLong(nanos).reversed().thenComparing(key))
                .toList();
    }

    private static SqlStatement plus(SqlStatement one, SqlStatement other) {
        return new SqlStatement(
                one.id(),
                one.text(),
                one.count() + other.count(),
                one.batched() + other.batched(),
                one.errors() + other.errors(),
                one.nanos() + other.nanos(),
                Math.max(one.slowestNanos(), other.slowestNanos()),
                Stream.concat(one.callers().stream(), other.callers().stream())
                        .distinct()
                        .toList());
    }

    private static SqlRoute plus(SqlRoute one, SqlRoute other) {
        return new SqlRoute(
                one.name(),
                one.requests() + other.requests(),
                one.requestNanos() + other.requestNanos(),
                one.statements() + other.statements(),
                one.nanos() + other.nanos(),
                sum(
                        Stream.concat(one.uses().stream(), other.uses().stream()),
                        SqlUse::statement,
                        RecordedSql::plus,
                        SqlUse::nanos));
    }

    private static SqlUse plus(SqlUse one, SqlUse other) {
        return new SqlUse(
                one.statement(),
                one.count() + other.count(),
                one.nanos() + other.nanos(),
                one.repeatingRequests() + other.repeatingRequests(),
                one.repeats() + other.repeats(),
                one.repeatNanos() + other.repeatNanos(),
                one.requestNanos() + other.requestNanos(),
                one.caller().isEmpty() ? other.caller() : one.caller());
    }
}
