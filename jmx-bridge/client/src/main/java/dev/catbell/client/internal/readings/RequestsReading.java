package dev.catbell.client.internal.readings;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.sql.SqlMXBean;
import dev.catbell.api.sql.SqlTrace;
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
import dev.catbell.client.internal.sql.SqlText;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.requests.NodeRequests;
import dev.catbell.client.requests.RequestOnNode;
import dev.catbell.client.requests.internal.RequestStacks;
import dev.catbell.common.text.Durations;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The requests in flight, and the slowest recent ones. */
public final class RequestsReading extends Reading<RequestsReading.OfNode, RequestsReading.Lists> {
    static final int MOST_PRINTED = 20;
    private static final long LASTING_MILLIS = 500;
    private static final int MOST_IN_A_REPLY = 10;
    static final Parameter<Boolean> ALL = Parameter.flag(
                    "all", "Print every request, and not only the longest 20 of each list.")
            .commandOnly();

    private static final Parameter<Boolean> SQL = Parameter.flag(
                    "sql", "Also print each request's statements in order, where SQL is recorded.")
            .commandOnly();

    private static final Parameter<Boolean> STACKS = Parameter.flag(
                    "stacks", "Also print the stack at which each request is, or was for longest.")
            .commandOnly();

    /** One node's requests, with the SQL of those that were recorded, and their stacks if those were asked for. */
    public record OfNode(NodeRequests requests, List<SqlTrace> traces, RequestStacks stacks) {}

    /** The requests of all nodes, longest first. */
    public record Lists(
            List<RequestOnNode> inFlight,
            List<RequestOnNode> slowest,
            Map<String, List<SqlTrace>> traces,
            Map<String, RequestStacks> stacks) {
        /** Both lists in one, with what hangs on top. A request that ended between the two reads is in it once. */
        public List<RequestOnNode> together() {
            Set<List<Object>> ended = slowest.stream().map(Lists::idOf).collect(Collectors.toSet());
            return Stream.concat(inFlight.stream().filter(row -> !ended.contains(idOf(row))), slowest.stream())
                    .sorted(Comparator.comparing((RequestOnNode row) ->
                                    row.request().status() != 0 || row.request().millis() < LASTING_MILLIS)
                            .thenComparingLong(row -> -row.request().millis()))
                    .toList();
        }

        /** What tells a request from the others, also once it has ended. */
        public static List<Object> idOf(RequestOnNode row) {
            return List.of(
                    row.node(),
                    row.request().thread(),
                    row.call(),
                    row.request().began());
        }

        private Optional<List<String>> stackOf(RequestOnNode row) {
            return Optional.ofNullable(stacks.get(row.node())).flatMap(ofNode -> ofNode.of(row.request()));
        }

        /** A request's statements, if they were recorded. */
        public Optional<SqlTrace> sqlOf(RequestOnNode row) {
            ServedRequest request = row.request();
            return traces.getOrDefault(row.node(), List.of()).stream()
                    .filter(trace -> trace.request().began() == request.began()
                            && trace.request().target().equals(request.target())
                            && trace.request().thread().equals(request.thread()))
                    .findFirst();
        }
    }

    public RequestsReading() {
        super(
                Faces.commandOnly(Topic.HEALTH, "requests", "Show the requests in flight, and the slowest recent ones.")
                        .asTool("health", "")
                        .inReport("requests.txt", "The requests in flight, and the slowest recent ones"),
                ALL,
                SQL,
                STACKS);
    }

    @Override
    public Observed<OfNode> ask(Node node, Arguments arguments) {
        Observed<NodeRequests> requests = NodeRequests.observe(node);
        RequestStacks stacks = arguments.get(STACKS) ? RequestStacks.on(node) : new RequestStacks(List.of());
        return new Observed<>(new OfNode(requests.value(), tracesOf(node), stacks), requests.caveats());
    }

    @Override
    protected RequestsReading.Lists merge(Answers<OfNode> answers) {
        Map<String, NodeRequests> requests = new LinkedHashMap<>();
        Map<String, List<SqlTrace>> traces = new HashMap<>();
        Map<String, RequestStacks> stacks = new HashMap<>();
        answers.byNode().forEach((node, answer) -> {
            stacks.put(node, answer.stacks());
            requests.put(node, answer.requests());
            traces.put(node, answer.traces());
        });
        return new Lists(
                NodeRequests.merge(requests, NodeRequests::inFlight),
                NodeRequests.merge(requests, NodeRequests::slowest),
                traces,
                stacks);
    }

    @Override
    public Stream<JsonObject> rows(Readout<RequestsReading.Lists> readout) {
        Lists lists = readout.value();
        return Stream.concat(lists.inFlight().stream(), lists.slowest().stream())
                .map(row -> asJson(row, row.request().status() == 0)
                        .and("sql", lists.sqlOf(row).map(SqlText::asJson).orElse(null))
                        .and("stack", lists.stackOf(row).orElse(null)));
    }

    @Override
    public void show(Readout<RequestsReading.Lists> readout, Page page) {
        int most = readout.arguments().get(ALL) ? Integer.MAX_VALUE : MOST_PRINTED;
        print(page, "In flight", readout.value().inFlight(), most, false, "No request is in flight.");
        page.say("");
        print(
                page,
                "Slowest of the last 15 minutes",
                readout.value().slowest(),
                most,
                true,
                "No request of the last 15 minutes took half a second or more.");
        printSql(page, readout, most);
        if (readout.arguments().get(STACKS)) {
            printStacks(page, readout.value(), most);
        }
    }

    @Override
    public void reply(Readout<RequestsReading.Lists> readout, ToolReply reply) {
        reply.list("requestsInFlight", describe(readout.value(), readout.value().inFlight()), MOST_IN_A_REPLY)
                .list(
                        "slowestRequests",
                        describe(readout.value(), readout.value().slowest()),
                        MOST_IN_A_REPLY);
    }

    @Override
    public String report(Node node) {
        Observed<NodeRequests> requests = NodeRequests.observe(node);
        Function<ServedRequest, String> line =
                request -> ReportText.time(request.began()) + "  " + new RequestOnNode(node.name(), request).describe();
        return ReportText.withCaveats(
                requests,
                "In flight\n" + ReportText.lines(requests, requests.value().inFlight(), line)
                        + "\n\nSlowest of the last 15 minutes\n"
                        + ReportText.lines(requests, requests.value().slowest(), line));
    }

    static void print(Page page, String heading, List<RequestOnNode> rows, int most, boolean ended, String whenEmpty) {
        if (rows.isEmpty()) {
            page.say(whenEmpty);
            return;
        }
        int shown = Math.min(most, rows.size());
        page.say(heading + ": " + rows.size()
                + (shown < rows.size() ? ", of which these are the longest (--all shows the rest)" : ""));
        TextTable table = ended
                ? new TextTable("TOOK", "NODE", "ROUTE", "BEGAN", "STATUS", "LONGEST SEEN")
                : new TextTable("AGE", "NODE", "ROUTE", "WHERE");
        for (RequestOnNode row : rows.subList(0, shown)) {
            ServedRequest request = row.request();
            String time = Durations.formatMillis(request.millis());
            if (ended) {
                table.add(
                        time,
                        row.node(),
                        row.title(),
                        TextTable.time(request.began()).replace(LocalDate.now(ZoneId.systemDefault()) + " ", ""),
                        Integer.toString(request.status()),
                        row.where());
            } else {
                table.add(time, row.node(), row.title(), row.where());
            }
        }
        table.print(page, "");
    }

    static JsonObject asJson(RequestOnNode row, boolean inFlight) {
        ServedRequest request = row.request();
        return JsonObject.of("node", row.node())
                .and("inFlight", inFlight)
                .and("method", request.method())
                .and("target", request.target())
                .andUnlessEmpty("route", request.route())
                .andTime("began", request.began())
                .and("millis", request.millis())
                .and("status", inFlight ? null : request.status())
                .andUnlessEmpty("thread", request.thread())
                .andAll(ThreadJson.of(request.place()));
    }

    private static List<String> describe(Lists lists, List<RequestOnNode> requests) {
        return requests.stream()
                .map(request -> request.node() + ": " + request.describe()
                        + lists.sqlOf(request)
                                .map(sql -> "; SQL: " + SqlText.summary(sql) + waiting(sql))
                                .orElse(""))
                .toList();
    }

    private static void printSql(Page page, Readout<Lists> readout, int most) {
        Lists lists = readout.value();
        boolean whole = readout.arguments().get(SQL);
        List<String> lines = Stream.concat(
                        lists.inFlight().stream().limit(most),
                        lists.slowest().stream().limit(most))
                .flatMap(row -> lists.sqlOf(row).stream()
                        .map(sql -> row.node() + ", " + row.title() + ", "
                                + Durations.formatMillis(row.request().millis()) + ": " + SqlText.summary(sql)
                                + (whole ? "\n    " + String.join("\n    ", SqlText.steps(sql)) : waiting(sql))))
                .toList();
        if (!lines.isEmpty()) {
            page.say("\nTheir SQL" + (whole ? "" : " (--sql lists the statements in order)") + ":\n"
                    + String.join("\n", lines));
        } else if (whole) {
            page.warn("No SQL of these requests was recorded. 'catbell sql record' records it for ten minutes.");
        }
    }

    private static void printStacks(Page page, Lists lists, int most) {
        Stream.concat(
                        lists.inFlight().stream().limit(most),
                        lists.slowest().stream().limit(most))
                .map(row -> "\n" + row.node() + ", " + row.title() + ", " + row.where() + ":\n    "
                        + lists.stackOf(row)
                                .map(frames -> String.join("\n    ", frames))
                                .orElse(RequestStacks.NONE))
                .distinct()
                .forEach(page::say);
        page.warn(RequestStacks.CAVEAT);
    }

    private static String waiting(SqlTrace sql) {
        return sql.waitingFor().isEmpty() ? "" : ", now waiting for " + sql.waitingFor();
    }

    private static List<SqlTrace> tracesOf(Node node) {
        return Node.ifSupported(node.bean(SqlMXBean.class)::getTraces).orElse(List.of());
    }
}
