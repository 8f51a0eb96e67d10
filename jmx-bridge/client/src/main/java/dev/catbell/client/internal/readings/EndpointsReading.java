package dev.catbell.client.internal.readings;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.client.endpoints.EndpointSurvey;
import dev.catbell.client.endpoints.Endpoints;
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
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.client.table.NodeTable;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The API's operations, with their calls and restrictions. */
public final class EndpointsReading extends Reading<EndpointSurvey.NodeAnswer, EndpointsReading.Surveyed> {
    /** What {@code --unused} means without a duration: never called. */
    public static final Duration EVER = Duration.ofDays(366);

    /** Narrows it to the operations that have not been called for this long. */
    public static final Parameter<Duration> UNUSED = Parameter.duration(
                    "unused", "The operations that no node has seen called: at all, or for this long.")
            .aloneMeaning(EVER)
            .commandOnly();

    private static final Parameter<Path> SPEC =
            Parameter.file("spec", "Use this OpenAPI 3 or Swagger 2 file, JSON or YAML.");
    private static final Parameter<Boolean> USAGE = Parameter.flag(
                    "usage", "Show errors, times and the last call, in place of tags and summary.")
            .commandOnly();

    /**
     * What the nodes have said.
     *
     * @param shown the operations that the arguments mean
     * @param remarks what must be said beside them
     */
    public record Surveyed(EndpointSurvey survey, NodeTable<Endpoint> shown, List<String> remarks) {}

    public EndpointsReading() {
        super(
                Faces.commandOnly(
                                Topic.API, "endpoints list", "List the operations, with their calls and restrictions.")
                        .asTool(
                                "endpoints",
                                "Lists the HTTP operations of the webapps, with their calls, errors and times, and whether they are disabled.")
                        .afterCatchUp(),
                Parameter.FILTER,
                SPEC,
                UNUSED,
                USAGE,
                Parameter.DIFFERING,
                Parameter.LIMIT);
    }

    /** A file's operations are listed without any node. */
    @Override
    public boolean begin(Arguments arguments, Duration timeout, boolean json, Page page) {
        Optional<Path> file = arguments.find(SPEC);
        if (file.isEmpty()) {
            return true;
        }
        NodeTable<Endpoint> table = arguments.narrow(
                Endpoints.of("file", OpenApi.read(file.get(), page::warn)).table());
        if (json) {
            JsonObject.print(page, table.rows().stream().map(row -> EndpointListing.described(row.first())));
        } else {
            EndpointListing.ofFile(table).print(page, arguments.nothing("operation"));
        }
        return false;
    }

    @Override
    public Observed<EndpointSurvey.NodeAnswer> ask(Node node, Arguments arguments) {
        return new Observed<>(EndpointSurvey.fetch(node), List.of());
    }

    @Override
    protected EndpointsReading.Surveyed merge(Answers<EndpointSurvey.NodeAnswer> answers) {
        EndpointSurvey survey =
                new EndpointSurvey(answers.byNode(), answers.results().complete());
        List<String> remarks = new ArrayList<>();
        NodeTable<Endpoint> table = survey.endpoints().table();
        Optional<Duration> unused = answers.arguments().find(UNUSED);
        if (unused.isPresent() && !answers.byNode().isEmpty()) {
            Instant since = Instant.now().minus(unused.get());
            survey.endpoints()
                    .countedSince()
                    .filter(since::isBefore)
                    .ifPresent(counted -> remarks.add("Calls are counted since "
                            + TextTable.time(counted.toEpochMilli()) + "; nothing is known of earlier ones."));
            table = survey.unusedSince(since);
        }
        remarks.addAll(survey.warnings());
        return new Surveyed(survey, answers.arguments().narrow(table), remarks);
    }

    @Override
    public Stream<JsonObject> rows(Readout<EndpointsReading.Surveyed> readout) {
        return EndpointListing.asJson(readout.value().shown());
    }

    @Override
    public void show(Readout<EndpointsReading.Surveyed> readout, Page page) {
        Arguments arguments = readout.arguments();
        readout.print(
                page,
                EndpointListing.ofNodes(
                        readout.value().shown(),
                        arguments.get(USAGE) || arguments.find(UNUSED).isPresent()),
                readout.value().survey().endpoints().table().rows().isEmpty()
                        ? "No operation was found in any running webapp."
                        : arguments.nothing("operation"));
    }

    @Override
    public boolean finish(Readout<EndpointsReading.Surveyed> readout, Page page) {
        readout.value().remarks().forEach(page::warn);
        return true;
    }

    @Override
    public void reply(Readout<EndpointsReading.Surveyed> readout, ToolReply reply) {
        NodeTable<Endpoint> table = readout.value().shown();
        Optional<Instant> countedSince = readout.value().survey().endpoints().countedSince();
        if (countedSince.isEmpty()) {
            reply.warn(List.of("A node does not count calls, so none are given."));
        }
        reply.warn(readout.value().remarks())
                .fact("countedSince", countedSince.orElse(null))
                .list(
                        "endpoints",
                        table.rows().stream()
                                .map(row -> EndpointListing.forAssistant(table, row, countedSince.isPresent()))
                                .toList(),
                        readout.arguments().limit());
    }
}
