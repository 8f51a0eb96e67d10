package dev.catbell.gui.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.internal.listing.OperationState;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The columns of the Endpoints screen. */
final class EndpointColumns {
    private EndpointColumns() {}

    /** For running nodes: each node's state, and the calls on all of them. */
    static void show(NodeTableView<Endpoint> view, NodeTable<Endpoint> table) {
        Column<Endpoint> state = new Column<Endpoint>("State", 82, OperationState::of)
                .toned(endpoint -> endpoint.disabled() ? Tone.DANGER : Tone.MUTED)
                .pillWhere(Endpoint::disabled)
                .usually(OperationState.ENABLED)
                .explained(endpoint -> endpoint.hidden() ? "Left out of the OpenAPI document" : "");
        List<Column<NodeTable.Row<Endpoint>>> usage = List.of(
                usage("Calls", 76, Usage::calls, Formats::number),
                usage("Errors", 56, Usage::errors, Formats::number)
                        .toned(row -> Endpoints.usage(row).errors() > 0 ? Tone.DANGER : Tone.MUTED),
                usage("p50", 66, Usage::p50Micros, micros -> Formats.millis(micros / 1000.0), Column.Trait.HIDDEN),
                usage("p95", 72, Usage::p95Micros, micros -> Formats.millis(micros / 1000.0)),
                usage(
                        "Last call",
                        84,
                        Usage::lastCall,
                        time -> Formats.roughly(System.currentTimeMillis() - time) + " ago",
                        Column.Trait.HIDDEN),
                tags(Column.Trait.HIDDEN),
                summary(Column.Trait.HIDDEN));
        view.show(table, naming(), state, usage);
    }

    /** For a document, which has neither. */
    static List<Column<NodeTable.Row<Endpoint>>> ofDocument() {
        return Stream.concat(naming().stream(), Stream.of(tags(), summary(Column.Trait.GROWS)))
                .toList();
    }

    private static List<Column<NodeTable.Row<Endpoint>>> naming() {
        return List.of(
                NodeTableView.shared("Method", 74, Endpoint::method, Column.Trait.MONO)
                        .toned(row -> toneOf(row.first().method())),
                NodeTableView.shared(
                        "Path", 300, Endpoint::path, Column.Trait.MONO, Column.Trait.GROWS, Column.Trait.CUT_FRONT),
                NodeTableView.shared("Operation", 130, Endpoint::id, Column.Trait.GROWS)
                        .explained(row -> row.first().summary()));
    }

    private static Column<NodeTable.Row<Endpoint>> tags(Column.Trait... traits) {
        return NodeTableView.<Endpoint>shared("Tags", 130, endpoint -> String.join(", ", endpoint.tags()), traits)
                .muted();
    }

    private static Column<NodeTable.Row<Endpoint>> summary(Column.Trait... traits) {
        return NodeTableView.shared("Summary", 220, Endpoint::summary, traits).muted();
    }

    private static Column<NodeTable.Row<Endpoint>> usage(
            String title,
            double width,
            ToLongFunction<Usage> part,
            LongFunction<String> format,
            Column.Trait... traits) {
        ToLongFunction<NodeTable.Row<Endpoint>> number = row -> part.applyAsLong(Endpoints.usage(row));
        Predicate<NodeTable.Row<Endpoint>> called = row -> Endpoints.usage(row).calls() > 0;
        return new Column<NodeTable.Row<Endpoint>>(
                        title,
                        width,
                        row -> called.test(row) ? format.apply(number.applyAsLong(row)) : Formats.NONE,
                        traits)
                .counting(number::applyAsLong)
                .toned(row -> called.test(row) ? Tone.PLAIN : Tone.MUTED);
    }

    private static Tone toneOf(String method) {
        return switch (method) {
            case "GET" -> Tone.ACCENT;
            case "POST" -> Tone.SUCCESS;
            case "PUT", "PATCH" -> Tone.WARNING;
            case "DELETE" -> Tone.DANGER;
            default -> Tone.MUTED;
        };
    }
}
