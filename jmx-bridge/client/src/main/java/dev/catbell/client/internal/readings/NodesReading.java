package dev.catbell.client.internal.readings;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Observed;
import dev.catbell.common.text.Durations;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The nodes, with their state. */
public final class NodesReading extends Reading<NodesReading.Row, List<NodesReading.Row>> {
    /** A node, and the code that it runs. */
    public record Row(NodeView view, NodeCode code) {}

    public NodesReading() {
        super(Faces.commandOnly(Topic.OVERVIEW, "nodes", "List the nodes, with their state.")
                .asTool(
                        "nodes",
                        "Lists the servers (nodes) with their state, groups, webapps, URLs, heap and problems."
                                + " For a local node it tells when its code was built, and whether the files on disk have changed since. Start here.")
                .afterCatchUp());
    }

    @Override
    public Observed<Row> ask(Node node, Arguments arguments) {
        return new Observed<>(new Row(node.view(), NodeCode.fetch(node)), List.of());
    }

    @Override
    protected List<Row> merge(Answers<Row> answers) {
        return answers.results().all().stream()
                .filter(result -> result.kind() != NodeResult.Kind.SKIPPED)
                .map(result -> Optional.ofNullable(answers.byNode().get(result.node()))
                        .orElseGet(() -> new Row(silent(answers.lastSeen(), result), NodeCode.NONE)))
                .toList();
    }

    @Override
    protected boolean namesDeadNodes() {
        return true;
    }

    @Override
    public Stream<JsonObject> rows(Readout<List<Row>> readout) {
        return readout.value().stream().map(row -> row.code().addTo(asJson(row.view())));
    }

    @Override
    public void show(Readout<List<Row>> readout, Page page) {
        table(readout.value()).print(page, "");
        List<String> notes = readout.value().stream()
                .flatMap(row -> row.code().sentences().stream()
                        .map(sentence -> row.view().name() + ": " + sentence))
                .toList();
        if (!notes.isEmpty()) {
            page.say("\n" + String.join("\n", notes));
        }
    }

    @Override
    public void reply(Readout<List<Row>> readout, ToolReply reply) {
        reply.list(
                "nodes",
                readout.value().stream()
                        .filter(row -> row.view().status() != null)
                        .map(row -> row.code().addTo(forAssistant(row.view())))
                        .toList());
    }

    @Override
    public boolean showsSilentNodes() {
        return true;
    }

    @Override
    public boolean hasText(Readout<List<Row>> readout) {
        return !readout.value().isEmpty();
    }

    /** A node as the command line prints it. */
    public static JsonObject asJson(NodeView view) {
        JsonObject json = JsonObject.of("name", view.name())
                .and("state", view.health().name())
                .and("groups", view.groups())
                .and("address", view.address());
        NodeStatus status = view.status();
        if (status == null) {
            return json.and("dead", view.dead())
                    .and("notAttached", view.notAttached())
                    .and("problems", List.of(view.problem()));
        }
        return json.and("problems", status.problems())
                .and("progress", status.progress())
                .and("startupMillis", status.startupMillis())
                .and("uptimeMillis", status.uptimeMillis())
                .and("heapUsed", status.heapUsed())
                .and("heapMax", status.heapMax())
                .and("activeChanges", status.activeChanges())
                .and("readOnly", status.readOnly())
                .and("urls", status.urls())
                .and(
                        "webapps",
                        status.webapps().stream()
                                .map(webapp -> JsonObject.of("path", webapp.path())
                                        .and("state", webapp.state().name())
                                        .and("startupMillis", webapp.startupMillis()))
                                .toList());
    }

    /** A node as a tool gives it. */
    public static JsonObject forAssistant(NodeView view) {
        JsonObject node = JsonObject.of("name", view.name())
                .and("state", view.health())
                .and("summary", view.summary())
                .and("groups", view.groups());
        NodeStatus status = view.status();
        if (status == null) {
            return node;
        }
        return node.and("startId", status.startId())
                .and("uptimeMillis", status.uptimeMillis())
                .and("heapUsed", status.heapUsed())
                .and("heapMax", status.heapMax())
                .and("activeChanges", status.activeChanges())
                .and("readOnly", status.readOnly())
                .and("urls", status.urls())
                .and(
                        "webapps",
                        status.webapps().stream()
                                .map(webapp ->
                                        JsonObject.of("path", webapp.path()).and("state", webapp.state()))
                                .toList());
    }

    private static NodeView silent(List<NodeView> lastSeen, NodeResult<?> result) {
        Optional<NodeView> known = lastSeen.stream()
                .filter(view -> view.name().equals(result.node()))
                .findFirst();
        return new NodeView(
                known.filter(NodeView::dead).map(NodeView::id).orElse(result.node()),
                result.node(),
                known.map(NodeView::address).orElse(""),
                known.map(NodeView::groups).orElse(List.of()),
                null,
                result.problem());
    }

    private static TextTable table(List<Row> rows) {
        TextTable table =
                new TextTable("NODE", "STATE", "GROUPS", "UP", "BUILT", "HEAP", "CHANGES", "ADDRESS", "DETAIL");
        for (Row row : rows) {
            NodeView view = row.view();
            Optional<NodeStatus> status = Optional.ofNullable(view.status());
            table.add(
                    view.name(),
                    view.dead()
                            ? "DEAD"
                            : view.notAttached()
                                    ? "NOT ATTACHED"
                                    : view.health().name(),
                    view.groups().isEmpty() ? "-" : String.join(",", view.groups()),
                    status.map(known -> Durations.formatMillis(known.uptimeMillis()))
                            .orElse("-"),
                    row.code().builtAt() == 0 ? "-" : TextTable.time(row.code().builtAt()),
                    status.map(known -> (known.heapUsed() >> 20) + " MB").orElse("-"),
                    status.map(known -> Integer.toString(known.activeChanges())).orElse("-"),
                    view.address(),
                    row.code().overwritten() ? "Overwritten: requests may fail" : view.summary());
        }
        return table;
    }
}
