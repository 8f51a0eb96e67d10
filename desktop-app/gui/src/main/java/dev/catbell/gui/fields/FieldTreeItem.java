package dev.catbell.gui.fields;

import dev.catbell.client.fields.internal.FieldNode;
import java.util.List;
import java.util.Set;
import javafx.scene.control.TreeItem;

/** A row of the tree that makes its children when it is first opened, since schemas that form cycles have no end. */
final class FieldTreeItem extends TreeItem<FieldNode> {
    private FieldTreeItem(FieldNode row, Set<FieldNode> unfolded) {
        super(row);
        expandedProperty().subscribe(expanded -> {
            if (expanded && getChildren().isEmpty()) {
                getChildren().setAll(of(row.children(), unfolded));
            }
        });
        setExpanded(unfolded.contains(row));
    }

    static List<FieldTreeItem> of(List<FieldNode> rows, Set<FieldNode> unfolded) {
        return rows.stream().map(row -> new FieldTreeItem(row, unfolded)).toList();
    }

    @Override
    public boolean isLeaf() {
        return getValue().children().isEmpty();
    }
}
