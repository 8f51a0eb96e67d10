package dev.catbell.gui.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;

/** The operations of an OpenAPI file, with no server. */
final class SpecPage {
    private final Exports exports;
    private final BorderPane view = new BorderPane();
    private final DataTable<NodeTable.Row<Endpoint>> table;
    private final Label name = Ui.label("", "muted");

    SpecPage(Exports exports) {
        this.exports = exports;
        table = DataTable.ofNodes("documented operations", exports);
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
                            () -> Endpoints.of(title, OpenApi.read(file, exports.toasts()::warn))
                                    .table()
                                    .rows(),
                            rows -> {
                                name.setText(title);
                                table.show(EndpointColumns.ofDocument(), rows);
                                view.setCenter(table);
                            },
                            problem -> view.setCenter(new EmptyStateView(
                                    Icon.FAILED, "That file could not be read", problem, openButton())));
        });
    }
}
