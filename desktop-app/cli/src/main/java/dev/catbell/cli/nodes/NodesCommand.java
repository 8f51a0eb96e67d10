package dev.catbell.cli.nodes;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Results;
import dev.catbell.common.text.Durations;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;

/** {@code catbell nodes}. */
@Command(description = "List the nodes, with their state.")
public final class NodesCommand extends NodeCommand {
    public NodesCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        nodes.catchUp();
        Fleet fleet = nodes.session().fleet();
        Results<NodeView> results = fleet.read(nodes.target(), Node::view);
        List<NodeView> views = results.all().stream()
                .filter(result -> result.kind() != NodeResult.Kind.SKIPPED)
                .map(result -> result.value() != null ? result.value() : silent(fleet, result))
                .toList();
        if (where.json()) {
            JsonObject.print(context.terminal(), views.stream().map(NodesCommand::asJson));
        }
        if (!where.json() || views.isEmpty()) {
            table(views).print(context.terminal(), fleet.explainNoMatch(nodes.target()));
        }
        return ExitStatus.of(results.complete());
    }

    private static NodeView silent(Fleet fleet, NodeResult<NodeView> result) {
        Optional<NodeView> known = fleet.lastSeen().stream()
                .filter(view -> view.name().equals(result.node()))
                .findFirst();
        return new NodeView(
                result.node(),
                result.node(),
                known.map(NodeView::address).orElse(""),
                known.map(NodeView::groups).orElse(List.of()),
                null,
                result.problem());
    }

    private static TextTable table(List<NodeView> views) {
        TextTable table = new TextTable("NODE", "STATE", "GROUPS", "UP", "HEAP", "CHANGES", "ADDRESS", "DETAIL");
        for (NodeView view : views) {
            Optional<NodeStatus> status = Optional.ofNullable(view.status());
            table.add(
                    view.name(),
                    view.health().name(),
                    view.groups().isEmpty() ? "-" : String.join(",", view.groups()),
                    status.map(known -> Durations.formatMillis(known.uptimeMillis()))
                            .orElse("-"),
                    status.map(known -> (known.heapUsed() >> 20) + " MB").orElse("-"),
                    status.map(known -> Integer.toString(known.activeChanges())).orElse("-"),
                    view.address(),
                    view.summary());
        }
        return table;
    }

    static JsonObject asJson(NodeView view) {
        JsonObject json = JsonObject.of("name", view.name())
                .and("state", view.health().name())
                .and("groups", view.groups())
                .and("address", view.address());
        NodeStatus status = view.status();
        if (status == null) {
            return json.and("problems", List.of(view.problem()));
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
}
