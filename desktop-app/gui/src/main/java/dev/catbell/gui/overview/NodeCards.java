package dev.catbell.gui.overview;

import static java.util.Objects.requireNonNull;

import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Ui;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;

/** The cards of a few nodes, side by side. A card stays in place while its node is updated. */
final class NodeCards extends GridPane {
    /** So many fit beside each other. */
    static final int MOST = 3;

    private final ScreenContext context;
    private final Map<String, NodeCard> cards = new LinkedHashMap<>();

    NodeCards(ScreenContext context) {
        this.context = context;
        Ui.styled(this, "cards").setMinSize(0, USE_PREF_SIZE);
    }

    void show(List<NodeView> nodes, NodeFacts known) {
        List<String> ids = nodes.stream().map(NodeView::id).toList();
        if (!ids.equals(List.copyOf(cards.keySet()))) {
            Map<String, NodeCard> before = Map.copyOf(cards);
            cards.clear();
            ids.forEach(id -> cards.put(id, before.containsKey(id) ? before.get(id) : new NodeCard(context)));
            arrange();
        }
        nodes.forEach(node -> requireNonNull(cards.get(node.id())).show(node, known));
    }

    private void arrange() {
        ColumnConstraints share = new ColumnConstraints();
        share.setPercentWidth(100.0 / cards.size());
        getColumnConstraints().setAll(Collections.nCopies(cards.size(), share));
        getChildren().clear();
        addRow(0, cards.values().toArray(Node[]::new));
    }
}
