package dev.catbell.gui.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.internal.requests.DocumentedParameters;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;

/** The operations of an OpenAPI file, with no server. */
final class SpecPage {
    private final Exports exports;
    private final BorderPane view = new BorderPane();
    private final NodeTableView<Endpoint> table;
    private final Node withDetails;
    private DocumentedParameters parameters = DocumentedParameters.NONE;
    private final Label name = Ui.label("", "muted");

    private record Loaded(List<NodeTable.Row<Endpoint>> rows, DocumentedParameters parameters) {}

    SpecPage(ScreenContext context) {
        exports = context.exports();
        table = context.nodeTable("documented operations");
        withDetails = context.withDetails(
                table,
                row -> new RowDetails(
                        OperationFacts.title(row.first()),
                        OperationFacts.ofRequest(row.first(), Optional.empty(), parameters)));
        table.whenEmpty(Ui.label("This document has no operations. Open another.", "muted"));
        table.addTool(Ui.row(Ui.button("Open another…", Icon.FOLDER, this::open), name), () -> {});
        view.setCenter(new EmptyStateView(
                Icon.CONFIG,
                "Browse an API without a server",
                "Open an OpenAPI 3 or Swagger 2 file, in JSON or YAML.",
                openButton()));
    }

    Node view() {
        return view;
    }

    private Button openButton() {
        return Ui.button("Open a file…", Icon.FOLDER, this::open);
    }

    private void open() {
        exports.picker().open("Open an OpenAPI document").ifPresent(file -> {
            String title = String.valueOf(file.getFileName());
            view.setCenter(new EmptyStateView(Icon.CLOCK, "Reading " + title + "…", ""));
            exports.background()
                    .call(
                            () -> {
                                OpenApi document = OpenApi.read(file, exports.toasts()::warn);
                                return new Loaded(
                                        Endpoints.of(title, document).table().rows(),
                                        DocumentedParameters.of(document));
                            },
                            loaded -> {
                                name.setText(title);
                                parameters = loaded.parameters();
                                table.show(EndpointColumns.ofDocument(), loaded.rows());
                                view.setCenter(withDetails);
                            },
                            problem -> view.setCenter(new EmptyStateView(
                                    Icon.FAILED, "That file could not be read", problem, openButton())));
        });
    }
}
