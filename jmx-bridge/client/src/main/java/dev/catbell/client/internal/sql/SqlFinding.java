package dev.catbell.client.internal.sql;

import dev.catbell.api.sql.SqlRoute;
import dev.catbell.api.sql.SqlStatement;
import dev.catbell.api.sql.SqlUse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Something that a statement costs, with its evidence.
 *
 * @param route empty for a slow statement
 * @param nanos the time that it is about
 */
public record SqlFinding(Kind kind, String route, SqlStatement statement, String sentence, long nanos) {
    private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** What is wrong. */
    public enum Kind {
        REPEATED("Repeated statement"),
        SLOW("Slow statement"),
        UNBATCHED("Writes that could be a batch");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** The costliest first. */
    public static List<SqlFinding> in(RecordedSql recorded) {
        List<SqlFinding> findings = new ArrayList<>();
        for (SqlRoute route : recorded.routes()) {
            for (SqlUse use : route.uses()) {
                if (use.repeatingRequests() > 0) {
                    recorded.statement(use.statement())
                            .filter(SqlText::isOneShape)
                            .ifPresent(statement -> findings.add(repeated(route, use, statement)));
                }
            }
        }
        recorded.statements().stream()
                .filter(statement -> statement.slowestNanos() >= SLOW_NANOS)
                .map(SqlFinding::slow)
                .forEach(findings::add);
        findings.sort(Comparator.comparingLong(finding -> -finding.nanos()));
        return findings;
    }

    private static SqlFinding repeated(SqlRoute route, SqlUse use, SqlStatement statement) {
        boolean writes = statement.text().matches("(?is)(insert|update|delete|merge|replace)\\b.*");
        boolean always = use.repeatingRequests() == route.requests();
        return new SqlFinding(
                writes ? Kind.UNBATCHED : Kind.REPEATED,
                route.name(),
                statement,
                route.name() + " runs this " + Math.round((double) use.repeats() / use.repeatingRequests()) + " times "
                        + (always
                                ? "a request"
                                : "in " + use.repeatingRequests() + " of its " + route.requests() + " requests")
                        + (writes ? ", one by one" : "")
                        + from(use.caller()) + ": " + SqlText.share(use.repeatNanos(), use.requestNanos())
                        + (always ? " of its time." : " of their time."),
                use.repeatNanos());
    }

    private static SqlFinding slow(SqlStatement statement) {
        return new SqlFinding(
                Kind.SLOW,
                "",
                statement,
                (statement.batched() > 0 ? "A batch of this" : "This") + " took "
                        + (statement.count() > 1 ? "up to " : "") + SqlText.time(statement.slowestNanos())
                        + from(statement.callers().stream().findFirst().orElse("")) + "."
                        + (statement.count() > 1
                                ? " It ran " + statement.count() + " times, for " + SqlText.time(statement.nanos())
                                        + " in all."
                                : ""),
                statement.nanos());
    }

    private static String from(String caller) {
        return caller.isEmpty() ? ", from no code that is known as the application's" : ", from " + caller;
    }
}
