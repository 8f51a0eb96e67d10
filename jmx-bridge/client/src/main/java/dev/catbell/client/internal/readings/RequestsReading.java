package dev.catbell.client.internal.readings;

import dev.catbell.api.requests.ServedRequest;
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
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.requests.NodeRequests;
import dev.catbell.client.requests.RequestOnNode;
import dev.catbell.common.text.Durations;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The requests in flight, and the slowest recent ones. */
public final class RequestsReading extends Reading<NodeRequests, RequestsReading.Lists> {
    private static final int MOST_PRINTED = 20;
    private static final int MOST_IN_A_REPLY = 10;
    private static final Parameter<Boolean> ALL = Parameter.flag(
                    "all", "Print every request, and not only the longest 20 of each list.")
            .commandOnly();

    /** The requests of all nodes, longest first. */
    public record Lists(List<RequestOnNode> inFlight, List<RequestOnNode> slowest) {}

    public RequestsReading() {
        super(
                Faces.commandOnly(Topic.HEALTH, "requests", "Show the requests in flight, and the slowest recent ones.")
                        .asTool("health", "")
                        .inReport("requests.txt", "The requests in flight, and the slowest recent ones"),
                ALL);
    }

    @Override
    public Observed<NodeRequests> ask(Node node, Arguments arguments) {
        return NodeRequests.observe(node);
    }

    @Override
    protected RequestsReading.Lists merge(Answers<NodeRequests> answers) {
        return new Lists(
                NodeRequests.merge(answers.byNode(), NodeRequests::inFlight),
                NodeRequests.merge(answers.byNode(), NodeRequests::slowest));
    }

    @Override
    public Stream<JsonObject> rows(Readout<RequestsReading.Lists> readout) {
        return Stream.concat(
                readout.value().inFlight().stream().map(row -> asJson(row, true)),
                readout.value().slowest().stream().map(row -> asJson(row, false)));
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
    }

    @Override
    public void reply(Readout<RequestsReading.Lists> readout, ToolReply reply) {
        reply.list("requestsInFlight", describe(readout.value().inFlight()), MOST_IN_A_REPLY)
                .list("slowestRequests", describe(readout.value().slowest()), MOST_IN_A_REPLY);
    }

    @Override
    public String report(Node node) {
        Observed<NodeRequests> requests = ask(node, Arguments.NONE);
        Function<ServedRequest, String> line =
                request -> ReportText.time(request.began()) + "  " + new RequestOnNode(node.name(), request).describe();
        return ReportText.withCaveats(
                requests,
                "In flight\n" + ReportText.lines(requests, requests.value().inFlight(), line)
                        + "\n\nSlowest of the last 15 minutes\n"
                        + ReportText.lines(requests, requests.value().slowest(), line));
    }

    private static void print(
            Page page, String heading, List<RequestOnNode> rows, int most, boolean ended, String whenEmpty) {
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
                        TextTable.time(request.began()).replaceFirst(".* ", ""),
                        Integer.toString(request.status()),
                        row.where());
            } else {
                table.add(time, row.node(), row.title(), row.where());
            }
        }
        table.print(page, "");
    }

    private static JsonObject asJson(RequestOnNode row, boolean inFlight) {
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

    private static List<String> describe(List<RequestOnNode> requests) {
        return requests.stream()
                .map(request -> request.node() + ": " + request.describe())
                .toList();
    }
}
