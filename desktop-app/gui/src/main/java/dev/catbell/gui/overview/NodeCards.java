package dev.catbell.gui.overview;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.node.NodeInfo;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.widgets.Ui;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;

/** The cards of the selected nodes, in as many columns as fit. A card stays in place while its node is updated. */
final class NodeCards extends GridPane {
    private static final double NARROWEST = 290;

    private final Map<String, NodeCard> cards = new LinkedHashMap<>();

    NodeCards() {
        Ui.styled(this, "cards").setMinWidth(0);
        widthProperty().map(width -> columns()).subscribe(columns -> arrange());
    }

    void show(List<NodeView> nodes, Map<String, NodeInfo> infoByName) {
        List<String> ids = nodes.stream().map(NodeView::id).toList();
        if (!ids.equals(List.copyOf(cards.keySet()))) {
            Map<String, NodeCard> before = Map.copyOf(cards);
            cards.clear();
            ids.forEach(id -> cards.put(id, before.containsKey(id) ? before.get(id) : new NodeCard()));
            arrange();
        }
        nodes.forEach(node ->
                requireNonNull(cards.get(node.id())).show(node, Optional.ofNullable(infoByName.get(node.name()))));
    }

    private int columns() {
        return Math.max(1, (int) (getWidth() / NARROWEST));
    }

    private void arrange() {
        int columns = columns();
        ColumnConstraints share = new ColumnConstraints();
        share.setPercentWidth(100.0 / columns);
        getColumnConstraints().setAll(Collections.nCopies(columns, share));
        getChildren().clear();
        for (NodeCard card : cards.values()) {
            add(card, getChildren().size() % columns, getChildren().size() / columns);
        }
    }
}
