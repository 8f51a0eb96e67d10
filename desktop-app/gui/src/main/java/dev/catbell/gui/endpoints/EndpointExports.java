package dev.catbell.gui.endpoints;

import dev.catbell.client.endpoints.EndpointExport;
import dev.catbell.client.endpoints.NodeEndpoints;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.common.CatbellException;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Ui;
import java.util.function.BiFunction;
import javafx.scene.control.MenuButton;

/** The restrictions of the first selected node that answers, as a filtered document or as property lines. */
record EndpointExports(ScreenContext context) {
    MenuButton menu() {
        return Ui.rigid(new MenuButton(
                "Export",
                null,
                Ui.item("Filtered OpenAPI document…", this::document),
                Ui.item("Property line…", this::properties)));
    }

    private void document() {
        export(
                "The document of ",
                "openapi.json",
                (scope, name) -> first(scope.with(Target.nodes(name))
                        .readAvailable(
                                node -> EndpointExport.document(NodeEndpoints.fetch(node), OpenApi.fetch(node, "")))));
    }

    private void properties() {
        export(
                "The restrictions of ",
                "restrictions.properties",
                (scope, name) -> EndpointExport.properties(
                        first(scope.with(Target.nodes(name)).readAvailable(NodeEndpoints::fetch))));
    }

    private void export(String title, String file, BiFunction<NodeScope, String, String> text) {
        NodeScope scope = context.scope();
        String name = context.workspace().selectedNodes().stream()
                .filter(node -> node.status() != null)
                .map(NodeView::name)
                .findFirst()
                .orElseThrow(() -> new CatbellException("No selected node answers. Select one that does."));
        context.exports().view(title + name, file, () -> text.apply(scope, name));
    }

    private static <T> T first(Results<T> results) {
        return results.values().values().iterator().next();
    }
}
