package dev.catbell.cli.requests;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.threads.ThreadJson;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.requests.NodeRequests;
import dev.catbell.client.requests.RequestOnNode;
import dev.catbell.common.text.Durations;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catbell requests}. */
@Command(description = "Show the requests in flight, and the slowest recent ones.")
public final class RequestsCommand extends NodeCommand {

    private static final int MOST_PRINTED = 20;

    @Option(names = "--all", description = "Print every request, and not only the longest 20 of each list.")
    boolean all;

    public RequestsCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        Map<String, NodeRequests> byNode = nodes.withWarnings(nodes.readWithoutCatchUp(NodeRequests::observe));
        List<RequestOnNode> inFlight = NodeRequests.merge(byNode, NodeRequests::inFlight);
        List<RequestOnNode> slowest = NodeRequests.merge(byNode, NodeRequests::slowest);
        if (where.json()) {
            JsonObject.print(
                    context.terminal(),
                    Stream.concat(
                            inFlight.stream().map(row -> asJson(row, true)),
                            slowest.stream().map(row -> asJson(row, false))));
        } else if (!byNode.isEmpty()) {
            print("In flight", inFlight, false, "No request is in flight.");
            context.terminal().say("");
            print(
                    "Slowest of the last 15 minutes",
                    slowest,
                    true,
                    "No request of the last 15 minutes took half a second or more.");
        }
        return nodes.status();
    }

    private void print(String heading, List<RequestOnNode> rows, boolean ended, String whenEmpty) {
        if (rows.isEmpty()) {
            context.terminal().say(whenEmpty);
            return;
        }
        int shown = all ? rows.size() : Math.min(MOST_PRINTED, rows.size());
        context.terminal()
                .say(heading + ": " + rows.size()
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
        table.print(context.terminal(), "");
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
}
