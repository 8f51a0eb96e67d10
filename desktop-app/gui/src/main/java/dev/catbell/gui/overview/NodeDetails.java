package dev.catbell.gui.overview;

import dev.catbell.api.node.NodeInfo;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.Map;
import javafx.beans.binding.Bindings;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;

/** The selected nodes' cards above their webapps. */
final class NodeDetails extends VBox {
    private static final double MOST_FOR_CARDS = 0.68;
    private static final double LEAST_FOR_TABLE = 170;

    private final NodeCards cards = new NodeCards();
    private final WebappTable webapps;

    NodeDetails(Exports exports) {
        webapps = new WebappTable(exports);
        ScrollPane scrolling = Ui.scrolling(cards);
        scrolling
                .prefHeightProperty()
                .bind(Bindings.min(
                        cards.heightProperty().add(2), heightProperty().multiply(MOST_FOR_CARDS)));
        VBox below = Ui.grow(Ui.styled(new VBox(webapps.view()), "ruled-above"));
        below.setPrefHeight(LEAST_FOR_TABLE);
        below.setMinHeight(0);
        getChildren().addAll(scrolling, below);
    }

    void show(List<NodeView> nodes, Map<String, NodeInfo> infoByName) {
        cards.show(nodes, infoByName);
        webapps.show(nodes);
    }
}
