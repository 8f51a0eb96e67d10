package dev.catbell.gui.endpoints;

import atlantafx.base.theme.Styles;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.endpoints.EndpointSurvey;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.internal.listing.OperationState;
import dev.catbell.client.internal.listing.ValueGroup;
import dev.catbell.client.internal.listing.ValueSummary;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.readings.EndpointsReading;
import dev.catbell.client.internal.requests.NodeUrls;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.details.ChangeFacts;
import dev.catbell.gui.details.DetailPane;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import dev.catbell.gui.writes.WriteController;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Every operation with its use, and the switches that turn it off and on. */
public final class EndpointsScreen extends Screen {
    private static final Duration PERIOD = Duration.ofSeconds(5);

    private final NodeTableView<Endpoint> table;
    private final DetailPane<NodeTable.Row<Endpoint>> details;
    private final ParameterLookup parameters;
    private final NodeQuery<Listing> query;
    private final ComboBox<Term> term = LifetimeChooser.chooser(Term.UNTIL_RESTART);
    private final Button removeUnknownIds = Ui.button("Remove unknown ids", this::removeUnknownIds, Styles.SMALL);
    private final Banner warnings = new Banner(Tone.WARNING, removeUnknownIds);

    /** Finding the nearest ids takes time, so it is done with the reading. */
    private record Listing(EndpointSurvey survey, List<Endpoints.Stray> strays, List<String> warnings) {
        static Listing of(EndpointsReading.Surveyed surveyed) {
            EndpointSurvey survey = surveyed.survey();
            return new Listing(survey, survey.endpoints().strays(), surveyed.remarks());
        }
    }

    public EndpointsScreen(ScreenContext context) {
        super(context, ScreenId.ENDPOINTS);
        table = context.nodeTable("operations");
        details = context.withDetails(table, this::describe);
        parameters = new ParameterLookup(context, details::refresh);
        table.addSwitch("Disabled", row -> row.present().anyMatch(Endpoint::disabled));
        table.addSwitch("Differences", NodeTable.Row::differs);

        query = context.query(
                NodeQuery.Source.of(new EndpointsReading(), Arguments.NONE).then(Listing::of));
        query.onValue(this::show);
        context.writes().disabledWhenReadOnly(removeUnknownIds);
        Node onNodes = showing(query, new VBox(warnings, details, footer()));
        Node inFile = Ui.grow(new SpecPage(context).view());
        BooleanProperty live = new SimpleBooleanProperty(true);
        live.subscribe(now -> setBody(now ? onNodes : inFile));
        every(PERIOD, () -> {
            if (live.getValue()) {
                query.poll();
            }
        });
        Button unused = Ui.button(
                "Find unused…",
                Icon.SEARCH,
                () -> query.value()
                        .ifPresent(listing -> new UnusedDialog(
                                context,
                                listing.survey(),
                                () -> query.value().orElse(listing).survey())));
        HBox nodeActions = Ui.row(unused, new EndpointExports(context).menu());
        nodeActions.visibleProperty().bind(live);
        nodeActions
                .disableProperty()
                .bind(query.state().map(reading -> reading.value().isEmpty()));
        addActions(nodeActions, Segments.of(List.of(true, false), nodes -> nodes ? "Nodes" : "File", true, live::set));
    }

    private Node footer() {
        Label about = Ui.label("", "muted");
        table.selection().subscribe(rows -> about.setText(hintFor(rows)));
        WriteController writes = context.writes();
        return Ui.footer(
                about,
                lead("Its requests", ScreenId.REQUESTS),
                lead("Its exceptions", ScreenId.EXCEPTIONS),
                Ui.spacer(),
                term,
                writes.disabledWhenReadOnly(Ui.button("Enable", () -> set(false)), table.nothingSelected()),
                writes.disabledWhenReadOnly(
                        Ui.button("Disable", () -> set(true), Styles.DANGER, Styles.BUTTON_OUTLINED),
                        table.nothingSelected()));
    }

    private Node lead(String text, ScreenId screen) {
        Button button = Ui.button(
                text,
                () -> table.selected().ifPresent(row -> context.leadTo(screen, OperationFacts.title(row.first()))));
        table.selection().subscribe(rows -> Ui.show(button, rows.size() == 1));
        return button;
    }

    private void show(Listing listing) {
        warnings.show(listing.warnings());
        Ui.show(removeUnknownIds, !listing.strays().isEmpty());
        table.whenEmpty(
                listing.warnings().isEmpty() && query.state().get().problems().isEmpty()
                        ? new EmptyStateView(
                                Icon.ENDPOINTS,
                                "No operations",
                                "No webapp with routes has started on these nodes. Wait for one, or browse an OpenAPI file under File.")
                        : EmptyStateView.cannotTell());
        EndpointColumns.show(table, listing.survey().endpoints().table());
    }

    private void set(boolean disabled) {
        query.value()
                .ifPresent(listing -> context.writes()
                        .apply(
                                listing.survey()
                                        .endpoints()
                                        .editsFor(table.selection().get(), disabled),
                                term.getValue()));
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

    private static String hintFor(List<NodeTable.Row<Endpoint>> rows) {
        return rows.isEmpty()
                ? "Select operations to switch them. For a whole tag, filter by it and select all."
                : ChangeText.count(rows.size(), "operation") + " selected";
    }

    private RowDetails describe(NodeTable.Row<Endpoint> row) {
        Endpoint endpoint = row.first();
        List<ValueGroup<Endpoint>> groups = table.groups(row, OperationState::of);
        List<Fact> facts = new ArrayList<>();
        groups.stream()
                .filter(group -> group.cell().isPresent())
                .findFirst()
                .map(group -> group.nodes().get(0))
                .ifPresent(name -> {
                    Optional<URI> base = context.workspace().nodes().get().stream()
                            .filter(node -> node.name().equals(name))
                            .findFirst()
                            .flatMap(NodeUrls::base);
                    facts.addAll(OperationFacts.ofRequest(endpoint, base, parameters.of(endpoint.webapp(), name)));
                });
        groups.forEach(group -> facts.add(Fact.text(
                "State",
                group.cell().map(OperationState::of).orElse(ValueSummary.ABSENT) + " on "
                        + table.describe(group.nodes()))));
        facts.add(OperationFacts.ofUsage(Endpoints.usage(row)));
        Set<String> keys = Stream.of(endpoint.id(), OperationFacts.title(endpoint))
                .map(name -> Edit.endpoint(endpoint.prefix(), name, true).key())
                .collect(Collectors.toSet());
        facts.addAll(ChangeFacts.of(context.activeChanges(), ChangeKinds.ENDPOINT, keys));
        return new RowDetails(OperationFacts.title(endpoint), facts);
    }
}
