package dev.catbell.gui.endpoints;

import dev.catbell.client.endpoints.EndpointExport;
import dev.catbell.client.endpoints.NodeEndpoints;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.readings.EndpointsReading;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Ui;
import java.util.function.BiFunction;
import javafx.scene.control.MenuButton;

/** The restrictions that the selected nodes share, as a filtered document or as property lines. */
record EndpointExports(ScreenContext context) {
    MenuButton menu() {
        MenuButton menu = new MenuButton(
                "Export",
                null,
                Ui.item("Filtered OpenAPI document…", this::document),
                Ui.item("Property line…", this::properties));
        return Ui.rigid(Ui.named(menu, "export", "Export"));
    }

    private void document() {
        export(
                "The document of ",
                "openapi.json",
                (scope, restrictions) -> EndpointExport.document(
                        restrictions, OpenApi.fetchFromOne(scope.session().fleet(), scope.target(), "")));
    }

    private void properties() {
        export(
                "The restrictions of ",
                "restrictions.properties",
                (scope, restrictions) -> EndpointExport.properties(restrictions));
    }

    private void export(String title, String file, BiFunction<NodeScope, NodeEndpoints, String> text) {
        NodeScope scope = context.scope();
        context.exports().view(title + scope.target().describe(), file, () -> {
            Readout<EndpointsReading.Surveyed> surveyed = scope.take(new EndpointsReading(), Arguments.NONE);
            surveyed.troubles().forEach(silent -> context.toasts().warn("Left out of the export: " + silent));
            return text.apply(scope, surveyed.value().survey().agreedRestrictions());
        });
    }
}
