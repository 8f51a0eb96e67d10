package dev.catbell.gui.overview;

import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.geometry.Orientation;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** The selected nodes, as cards or as a list, above their webapps. */
final class NodesAndWebapps extends BorderPane {
    private static final double LIST_SHARE = 0.64;

    private final ScreenContext context;
    private final NodeCards cards;
    private final WebappTable webapps;
    private @Nullable NodeList list;

    NodesAndWebapps(ScreenContext context) {
        this.context = context;
        cards = Ui.styled(new NodeCards(context), "ruled-below");
        webapps = new WebappTable(context);
        setMinSize(0, 0);
    }

    void show(List<NodeView> nodes, NodeFacts known) {
        if (nodes.size() <= NodeCards.MOST) {
            if (getTop() == null) {
                list = null;
                setTop(cards);
                setCenter(new StackPane(webapps.view()));
            }
            cards.show(nodes, known);
        } else {
            if (list == null) {
                list = new NodeList(context);
                setTop(null);
                setCenter(Ui.split(Orientation.VERTICAL, LIST_SHARE, list, webapps.view()));
            }
            list.show(nodes, known);
        }
        webapps.show(nodes);
    }
}
