package dev.catbell.client.internal.readings;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.internal.listing.OperationState;
import dev.catbell.client.internal.listing.ValueSummary;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.table.NodeTable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Operations as text and as JSON. */
final class EndpointListing {
    private EndpointListing() {}

    static TextTable ofFile(NodeTable<Endpoint> table) {
        return TextTable.of(
                table,
                2,
                endpoint -> List.of(
                        endpoint.method(),
                        endpoint.path(),
                        endpoint.id(),
                        String.join(", ", endpoint.tags()),
                        endpoint.summary()),
                "METHOD",
                "PATH",
                "ID",
                "TAGS",
                "SUMMARY");
    }

    static TextTable ofNodes(NodeTable<Endpoint> table, boolean withUsage) {
        TextTable text = withUsage
                ? new TextTable("METHOD", "PATH", "ID", "STATE", "CALLS", "ERRORS", "P50", "P95", "LAST CALL")
                : new TextTable("METHOD", "PATH", "ID", "STATE", "CALLS", "TAGS", "SUMMARY");
        for (NodeTable.Row<Endpoint> row : table.rows()) {
            Endpoint endpoint = row.first();
            Usage usage = Endpoints.usage(row);

            List<String> rest = withUsage
                    ? List.of(
                            Long.toString(usage.errors()),
                            millis(usage, usage.p50Micros()),
                            millis(usage, usage.p95Micros()),
                            TextTable.time(usage.lastCall()))
                    : List.of(String.join(", ", endpoint.tags()), endpoint.summary());
            text.addNamingNodes(names -> {
                String state = new ValueSummary<>(table.columns(), names, OperationState::of)
                        .briefly(row, OperationState.ENABLED);
                return Stream.concat(
                                Stream.of(
                                        endpoint.method(),
                                        endpoint.path(),
                                        endpoint.id(),
                                        state,
                                        Long.toString(usage.calls())),
                                rest.stream())
                        .toList();
            });
        }
        return text;
    }

    static Stream<JsonObject> asJson(NodeTable<Endpoint> table) {
        return JsonObject.cells(
                table,
                (json, endpoint) -> json.andAll(described(endpoint))
                        .and("webapp", endpoint.webapp())
                        .and("prefix", endpoint.prefix())
                        .and("disabled", endpoint.disabled())
                        .and("hidden", endpoint.hidden())
                        .and("calls", endpoint.usage().calls())
                        .and("errors", endpoint.usage().errors())
                        .and("p50Micros", endpoint.usage().p50Micros())
                        .and("p95Micros", endpoint.usage().p95Micros())
                        .andTime("lastCall", endpoint.usage().lastCall()));
    }

    static JsonObject described(Endpoint endpoint) {
        return JsonObject.of("method", endpoint.method())
                .and("path", endpoint.path())
                .and("id", endpoint.id())
                .and("summary", endpoint.summary())
                .and("tags", endpoint.tags());
    }

    private static String millis(Usage usage, long micros) {
        return usage.calls() == 0 ? "-" : String.format(Locale.ROOT, "%.1f ms", micros / 1000.0);
    }

    static JsonObject forAssistant(NodeTable<Endpoint> table, NodeTable.Row<Endpoint> row, boolean counted) {
        Endpoint endpoint = row.first();
        Map<String, Endpoint> byNode = table.byColumn(row);
        JsonObject described = JsonObject.of("route", endpoint.method() + " " + endpoint.path())
                .and("id", endpoint.id())
                .andUnlessEmpty("summary", endpoint.summary())
                .and("tags", endpoint.tags())
                .and("onlyOn", byNode.size() < table.columns().size() ? byNode.keySet() : null)
                .and(
                        "disabledOn",
                        byNode.entrySet().stream()
                                .filter(node -> node.getValue().disabled())
                                .map(Map.Entry::getKey)
                                .toList());
        if (!counted) {
            return described;
        }
        Usage usage = Endpoints.usage(row);
        described.and("calls", usage.calls());
        return usage.calls() == 0
                ? described
                : described
                        .and("errors", usage.errors())
                        .and("p50Micros", usage.p50Micros())
                        .and("p95Micros", usage.p95Micros())
                        .andTime("lastCall", usage.lastCall());
    }
}
