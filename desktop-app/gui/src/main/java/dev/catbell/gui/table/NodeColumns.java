package dev.catbell.gui.table;

import java.util.Set;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;

/** A column titled "Node" or "Nodes" says nothing while the window is about one node, so every table then hides it. */
public final class NodeColumns {

    private static final Set<String> TITLES = Set.of("Node", "Nodes");

    private NodeColumns() {}

    private record OneNode(ObservableValue<Boolean> selected) {}

    /** Tells all tables of a scene, present and future, when that is so. */
    public static void hideWhile(Scene scene, ObservableValue<Boolean> oneNode) {
        scene.getProperties().put(OneNode.class, new OneNode(oneNode));
    }

    /** Whether they are hidden in a table. It holds null while the table is in no scene. */
    static ObservableValue<Boolean> hiddenIn(Node table) {
        return table.sceneProperty()
                .map(scene -> (OneNode) scene.getProperties().get(OneNode.class))
                .flatMap(OneNode::selected);
    }

    static boolean includes(Column<?> column) {
        return TITLES.contains(column.title) && !column.traits.contains(Column.Trait.HIDDEN);
    }
}
