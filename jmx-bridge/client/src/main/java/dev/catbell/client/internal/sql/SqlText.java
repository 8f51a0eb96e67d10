package dev.catbell.client.internal.sql;

import dev.catbell.api.sql.SqlRoute;
import dev.catbell.api.sql.SqlStatement;
import dev.catbell.api.sql.SqlStep;
import dev.catbell.api.sql.SqlTrace;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.common.text.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Words for recorded SQL, the same in every face. */
public final class SqlText {
    private SqlText() {}

    /** Such as "0.04 ms", "12 ms" or "1.5 s". */
    public static String time(long nanos) {
        double millis = nanos / 1e6;
        return millis >= 1000
                ? Durations.formatMillis((long) millis)
                : String.format(Locale.ROOT, millis < 1 ? "%.2f ms" : millis < 10 ? "%.1f ms" : "%.0f ms", millis);
    }

    public static String share(long part, long whole) {
        long percent = whole == 0 ? 0 : Math.min(100, Math.round(100.0 * part / whole));
        return percent == 0 && part > 0 ? "<1%" : percent + "%";
    }

    /** The mean of a route's statements in one request; a dash for threads. */
    public static String statementsPerRequest(SqlRoute route) {
        return route.requests() == 0 ? "-" : perEach(route.statements(), route.requests());
    }

    public static String timePerRequest(SqlRoute route) {
        return route.requests() == 0 ? "-" : time(route.nanos() / route.requests());
    }

    public static String shareOfRequests(SqlRoute route) {
        return route.requests() == 0 ? "-" : share(route.nanos(), route.requestNanos());
    }

    /** A mean, without a decimal where it is whole. */
    public static String perEach(long total, long each) {
        return String.format(Locale.ROOT, "%.1f", (double) total / each).replace(".0", "");
    }

    /** A query without its list of columns, where that would push the tables out of sight. */
    public static String brief(String text, int longest) {
        String shown = text.length() <= longest
                ? text
                : text.replaceFirst("(?i)^(select(?: distinct)?) .{30,}? (from )", "$1 … $2");
        return shown.length() <= longest ? shown : shown.substring(0, longest - 1) + "…";
    }

    /** Such as "24 statements, 61% of its time". */
    public static String summary(SqlTrace trace) {
        return ChangeText.count(trace.statements(), "statement") + ", " + time(trace.nanos())
                + (trace.request().millis() == 0
                        ? ""
                        : ", "
                                + share(
                                        trace.nanos(),
                                        TimeUnit.MILLISECONDS.toNanos(
                                                trace.request().millis())) + " of its time");
    }

    /** A request's statements in order, one on each line. */
    public static List<String> steps(SqlTrace trace) {
        List<String> lines = new ArrayList<>();
        for (SqlStep step : trace.steps()) {
            lines.add(String.format(
                    Locale.ROOT,
                    "at %8s  %8s  %s%s%s",
                    time(step.afterNanos()),
                    time(step.nanos()),
                    step.count() > 1 ? step.count() + " × " : "",
                    step.text(),
                    step.errors() > 0 ? "  (failed)" : ""));
        }
        long more = trace.statements()
                - trace.steps().stream().mapToLong(SqlStep::count).sum();
        if (more > 0) {
            lines.add("and " + ChangeText.count(more, "more statement") + ", which are not listed");
        }
        if (!trace.waitingFor().isEmpty()) {
            lines.add("now waiting for  " + trace.waitingFor());
        }
        return lines;
    }

    public static JsonObject asJson(SqlTrace trace) {
        return JsonObject.of("statements", trace.statements())
                .and("nanos", trace.nanos())
                .andUnlessEmpty("waitingFor", trace.waitingFor())
                .andEach(
                        "steps",
                        trace.steps(),
                        step -> JsonObject.of("text", step.text())
                                .and("count", step.count())
                                .and("errors", step.errors())
                                .and("afterNanos", step.afterNanos())
                                .and("nanos", step.nanos()));
    }

    /** False for the rows that stand for statements without a text, or without room. Their ids are 0 and 1. */
    static boolean isOneShape(SqlStatement statement) {
        return !statement.id().matches("0{15}[01]");
    }
}
