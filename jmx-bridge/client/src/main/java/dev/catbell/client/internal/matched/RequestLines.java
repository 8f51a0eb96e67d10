package dev.catbell.client.internal.matched;

import dev.catbell.api.logging.KeptBatch;
import dev.catbell.api.logging.KeptLinesMXBean;
import dev.catbell.api.logging.KeptRequest;
import dev.catbell.api.logging.LogLine;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.sql.SqlTrace;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.sql.SqlText;
import dev.catbell.client.logging.TailLine;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.common.text.Durations;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A request that a change has matched, with its lines, its SQL and the node that served it. */
public record RequestLines(String node, KeptRequest kept) {
    /** Asks a node for a change's requests; see {@link KeptLinesMXBean#read}. */
    public static Observed<KeptBatch> ask(Node node, String change, long after) {
        KeptBatch batch = NewerFeatures.require(
                MatchedChange.FEATURE, () -> node.bean(KeptLinesMXBean.class).read(change, after));
        return Observed.of(batch, batch::blindSpots);
    }

    /** The requests of all nodes, oldest first. */
    public static List<RequestLines> merge(Map<String, KeptBatch> byNode) {
        return byNode.entrySet().stream()
                .flatMap(node -> node.getValue().requests().stream().map(kept -> new RequestLines(node.getKey(), kept)))
                .sorted(Comparator.comparingLong(one -> one.request().began()))
                .toList();
    }

    /** The change's figures; empty if none of the nodes keeps anything of it. */
    public static Optional<MatchedChange> matches(Map<String, KeptBatch> byNode) {
        return MatchedChange.merge(byNode.values().stream().flatMap(batch -> Stream.ofNullable(batch.matches())))
                .values()
                .stream()
                .findFirst();
    }

    /** What tells it from all others, also across a restart. */
    public List<Object> id() {
        return List.of(node, kept.number(), request().began());
    }

    public ServedRequest request() {
        return kept.request();
    }

    public boolean inFlight() {
        return request().status() == 0;
    }

    public List<TailLine> lines() {
        return kept.lines().stream().map(line -> new TailLine(node, line)).toList();
    }

    /** The same with only some of its lines. */
    public RequestLines keeping(Predicate<TailLine> wanted) {
        return new RequestLines(
                node,
                new KeptRequest(
                        kept.number(),
                        request(),
                        lines().stream().filter(wanted).map(TailLine::line).toList(),
                        kept.linesLeftOut(),
                        kept.sql()));
    }

    /** When it began, in this machine's time zone. */
    public String time() {
        return DateTimeFormatter.ofPattern("HH:mm:ss.SSS")
                .format(Instant.ofEpochMilli(request().began()).atZone(ZoneId.systemDefault()));
    }

    public String call() {
        return request().method() + " " + request().target();
    }

    /** A heading, and under it the lines and the SQL. All is indented, so that a message cannot pass for a request. */
    public String text(boolean traces) {
        String took = Durations.formatMillis(request().millis());
        List<String> parts = new ArrayList<>(List.of(time() + " " + node + " " + call()
                + (inFlight()
                        ? ", in flight for " + took
                        : ", status " + request().status() + " in " + took)));
        if (kept.linesLeftOut() > 0) {
            parts.add("[" + ChangeText.count(kept.linesLeftOut(), "earlier line") + " left out, for want of room]");
        }
        lines().forEach(line -> parts.add(text(line, traces).replace("\n", "\n    ")));
        SqlTrace sql = kept.sql();
        if (sql != null) {
            parts.add("SQL: " + SqlText.summary(sql));
            SqlText.steps(sql).forEach(step -> parts.add("  " + step));
        }
        return String.join("\n  ", parts);
    }

    public JsonObject asJson() {
        SqlTrace sql = kept.sql();
        return JsonObject.of("node", node)
                .and("number", kept.number())
                .and("inFlight", inFlight())
                .and("method", request().method())
                .and("target", request().target())
                .andUnlessEmpty("route", request().route())
                .andTime("began", request().began())
                .and("millis", request().millis())
                .and("status", inFlight() ? null : request().status())
                .and("linesLeftOut", kept.linesLeftOut())
                .andEach(
                        "lines",
                        kept.lines(),
                        line -> JsonObject.of("level", line.level())
                                .andTime("time", line.time())
                                .and("logger", line.logger())
                                .and("thread", line.thread())
                                .and("message", line.message())
                                .and("trace", line.trace()))
                .and("sql", sql == null ? null : SqlText.asJson(sql));
    }

    private static String text(TailLine tailLine, boolean traces) {
        LogLine line = tailLine.line();
        List<String> trace = line.trace().lines().toList();
        String head = String.format("%s %-5s %s: %s", tailLine.time(), line.level(), line.logger(), line.message());
        if (trace.isEmpty()) {
            return head;
        }
        return head + "\n"
                + (traces
                        ? line.trace().stripTrailing()
                        : trace.get(0) + " (+" + ChangeText.count(trace.size() - 1, "line") + ")");
    }
}
