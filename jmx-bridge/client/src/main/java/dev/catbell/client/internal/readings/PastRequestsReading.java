package dev.catbell.client.internal.readings;

import dev.catbell.api.requests.RequestsMXBean;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.RecordReading;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.internal.record.NodeRecord;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.requests.NodeRequests;
import dev.catbell.client.requests.RequestOnNode;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The slowest requests of some time back, across restarts. */
public final class PastRequestsReading extends RecordReading<List<ServedRequest>, List<RequestOnNode>> {
    /** How far it looks back. */
    public static final Parameter<Duration> SINCE = Parameter.duration(
            "since", "Show the slowest of the last while instead, such as 12h, also before a restart.");

    public PastRequestsReading() {
        super(
                Faces.commandOnly(Topic.HEALTH, "requests", "")
                        .asTool(
                                "slowest_requests",
                                "Lists the slowest requests of the last hours or days, across restarts, and where each spent its time.")
                        .selectedBy(SINCE),
                SINCE,
                RequestsReading.ALL,
                Parameter.LIMIT);
    }

    @Override
    public Observed<List<ServedRequest>> ask(Node node, Arguments arguments) {
        NodeRecord record = NodeRecord.of(node, span(arguments).orElseThrow());
        // The record is some seconds behind.
        Stream<ServedRequest> latest = node.bean(RequestsMXBean.class).getSlowest().stream()
                .filter(request -> request.began() + request.millis() >= record.from());
        return record.observed(
                Stream.concat(record.requests().stream(), latest).distinct().toList());
    }

    @Override
    protected Observed<List<ServedRequest>> askRecord(NodeRecord record, Arguments arguments) {
        return record.observed(record.requests());
    }

    @Override
    protected Optional<Duration> span(Arguments arguments) {
        return Optional.of(arguments.find(SINCE).orElse(Duration.ofDays(1)));
    }

    @Override
    protected Arguments lookingBack(Duration span) {
        return Arguments.NONE.with(SINCE, span).with(RequestsReading.ALL, true);
    }

    @Override
    public Faces.Offer fileOfThePast() {
        return new Faces.Offer("slowest-requests.txt", "The slowest requests of each ten minutes");
    }

    @Override
    protected List<RequestOnNode> merge(Answers<List<ServedRequest>> answers) {
        Map<String, NodeRequests> byNode = new LinkedHashMap<>();
        answers.byNode().forEach((node, requests) -> byNode.put(node, new NodeRequests(List.of(), requests)));
        return NodeRequests.merge(byNode, NodeRequests::slowest);
    }

    @Override
    public Stream<JsonObject> rows(Readout<List<RequestOnNode>> readout) {
        return readout.value().stream().map(row -> RequestsReading.asJson(row, false));
    }

    @Override
    public void show(Readout<List<RequestOnNode>> readout, Page page) {
        String span = Durations.format(span(readout.arguments()).orElseThrow());
        RequestsReading.print(
                page,
                "Slowest of the last " + span,
                readout.value(),
                readout.arguments().get(RequestsReading.ALL) ? Integer.MAX_VALUE : RequestsReading.MOST_PRINTED,
                true,
                "No recorded request of the last " + span + " took half a second or more.");
    }

    @Override
    public void reply(Readout<List<RequestOnNode>> readout, ToolReply reply) {
        reply.list("requests", rows(readout).toList(), readout.arguments().limit());
    }

    @Override
    protected List<String> sampleArguments() {
        return List.of("12h");
    }
}
