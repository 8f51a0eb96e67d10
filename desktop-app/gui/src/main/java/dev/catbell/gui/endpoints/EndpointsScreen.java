package dev.catbell.gui.endpoints;

import atlantafx.base.theme.Styles;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.endpoints.NodeEndpoints;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.SegmentedControl;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import dev.catbell.gui.writes.WriteController;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Every operation with its use, and the switches that turn it off and on. */
public final class EndpointsScreen extends Screen {
    private static final Duration PERIOD = Duration.ofSeconds(5);

    private final DataTable<NodeTable.Row<Endpoint>> table;
    private final NodeQuery<Listing> query;
    private final ComboBox<Term> term = LifetimeChooser.chooser(Term.UNTIL_RESTART);
    private final Button removeUnknownIds = Ui.button("Remove unknown ids", this::removeUnknownIds, Styles.SMALL);
    private final Banner warnings = new Banner(Tone.WARNING, removeUnknownIds);

    /** Finding the nearest ids takes time, so it is done with the reading. */
    private record Listing(Endpoints endpoints, List<Endpoints.Stray> strays, List<String> warnings) {
        static Listing of(Map<String, NodeEndpoints> byNode) {
            Endpoints endpoints = new Endpoints(byNode);
            return new Listing(endpoints, endpoints.strays(), endpoints.warnings());
        }
    }

    public EndpointsScreen(ScreenContext context) {
        super(context, ScreenId.ENDPOINTS);
        table = DataTable.ofNodes("operations", context.exports());
        table.addSwitch("Disabled", row -> row.present().anyMatch(Endpoint::disabled));
        table.addSwitch("Differences", NodeTable.Row::differs);
        table.whenEmpty(
                new EmptyStateView(
                        Icon.ENDPOINTS,
                        "No operations",
                        "No Spring MVC webapp has started on these nodes. Wait for one, or browse an OpenAPI file under File."));
        query = context.query(NodeQuery.Source.of(NodeEndpoints::fetch, Listing::of));
        query.onValue(this::show);
        context.writes().disabledWhenReadOnly(removeUnknownIds);
        SegmentedControl pages = new SegmentedControl();
        ObservableValue<Boolean> live = addPage(pages, "Nodes", query, new VBox(warnings, table, footer()));
        pages.add("File", new SpecPage(context.exports()).view());
        every(PERIOD, () -> {
            if (live.getValue()) {
                query.poll();
            }
        });
        Button unused = Ui.button(
                "Find unused…",
                Icon.SEARCH,
                () -> query.value().ifPresent(listing -> new UnusedDialog(context, listing.endpoints())));
        HBox onNodes = Ui.row(unused, new EndpointExports(context).menu());
        onNodes.visibleProperty().bind(live);
        onNodes.disableProperty()
                .bind(query.state().map(reading -> reading.value().isEmpty()));
        addActions(onNodes, pages.buttons());
        setBody(pages.pages());
    }

    private Node footer() {
        Label about = Ui.label("", "muted");
        table.selection().subscribe(rows -> about.setText(describe(rows)));
        WriteController writes = context.writes();
        return Ui.footer(
                about,
                Ui.spacer(),
                term,
                writes.disabledWhenReadOnly(Ui.button("Enable", () -> set(false)), table.nothingSelected()),
                writes.disabledWhenReadOnly(
                        Ui.button("Disable", () -> set(true), Styles.DANGER, Styles.BUTTON_OUTLINED),
                        table.nothingSelected()));
    }

    private void show(Listing listing) {
        warnings.show(listing.warnings());
        Ui.show(removeUnknownIds, !listing.strays().isEmpty());
        NodeTable<Endpoint> operations = listing.endpoints().table();
        table.show(EndpointColumns.ofNodes(operations), operations.rows());
    }

    private void set(boolean disabled) {
        context.writes().apply(Endpoints.edits(table.selection().get(), disabled), term.getValue());
    }

    private void removeUnknownIds() {
        query.value()
                .ifPresent(listing -> context.writes()
                        .apply(
                                listing.strays().stream()
                                        .map(stray -> Edit.endpoint(stray.prefix(), stray.entry(), false))
                                        .toList(),
                                term.getValue()));
    }

    private static String describe(List<NodeTable.Row<Endpoint>> rows) {
        if (rows.size() != 1) {
            return rows.isEmpty()
                    ? "Select operations to switch them. For a whole tag, filter by it and select all."
                    : rows.size() + " operations selected";
        }
        Endpoint endpoint = rows.get(0).first();
        Usage usage = Endpoints.usage(rows.get(0));
        return Stream.of(
                        String.join(", ", endpoint.tags()),
                        endpoint.summary(),
                        usage.calls() == 0 ? "" : "p50 " + Formats.millis(usage.p50Micros() / 1000.0))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  ·  "));
    }
}
