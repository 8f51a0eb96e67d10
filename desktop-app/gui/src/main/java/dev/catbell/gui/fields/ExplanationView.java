package dev.catbell.gui.fields;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import dev.catbell.client.fields.internal.FieldNode;
import dev.catbell.client.fields.internal.FieldTree;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A value as a tree, with the options that it needs. */
final class ExplanationView extends BorderPane {
    private final TreeView<FieldNode> tree = Ui.grow(Ui.named(
            Ui.styled(new TreeView<>(), Styles.DENSE, Tweaks.EDGE_TO_EDGE), "fields-tree", "The selected fields"));
    private final FlowPane options = new FlowPane(6, 6);
    private final FlowPane possibleOptions = new FlowPane(6, 6);
    private final Node explained = new VBox(Ui.styled(Ui.column(options, possibleOptions), "padded"), tree);
    private final Node example;

    ExplanationView(Runnable tryExample) {
        example = new EmptyStateView(
                Icon.FIELDS,
                "Type a fields value",
                "You see it as a tree, with the populator options that it needs.",
                Ui.button("Try an example", tryExample));
        tree.setShowRoot(false);
        tree.setCellFactory(view -> new FieldCell());
        setMinWidth(0);
    }

    void show(FieldsModel.Verdict verdict) {
        verdict.explanation().ifPresent(this::show);
        // While a value is half typed, its last tree stays, greyed out.
        setDisable(!verdict.mistake().isEmpty());
        if (verdict.equals(FieldsModel.Verdict.NOTHING)) {
            setCenter(example);
        }
    }

    private void show(FieldTree explanation) {
        boolean needs = !explanation.options().isEmpty();
        boolean mayNeed = !explanation.possibleOptions().isEmpty();
        fill(options, needs ? "It needs" : "It needs no option.", explanation.options(), Tone.ACCENT);
        fill(possibleOptions, needs ? "It may also need" : "It may need", explanation.possibleOptions(), Tone.MUTED);
        Ui.show(options, needs || !mayNeed);
        Ui.show(possibleOptions, mayNeed);
        TreeItem<FieldNode> root = new TreeItem<>();
        root.getChildren()
                .setAll(FieldTreeItem.of(explanation.rows(), explanation.unfolded(FieldTree.SHORT_VIEW_ROWS)));
        tree.setRoot(root);
        setCenter(explained);
    }

    private static void fill(FlowPane pane, String heading, List<String> options, Tone tone) {
        pane.getChildren().setAll(Ui.label(heading, "muted"));
        options.forEach(option -> pane.getChildren().add(Ui.pill(option, tone)));
    }

    private static final class FieldCell extends TreeCell<FieldNode> {
        @Override
        protected void updateItem(@Nullable FieldNode field, boolean empty) {
            super.updateItem(field, empty);
            if (empty || field == null) {
                setGraphic(null);
                setAccessibleText(null);
                return;
            }
            boolean possible = field.kind() == FieldNode.Kind.POSSIBLE_FIELD;
            String remark = possible ? "possible" : field.remark();
            Label name = possible ? Ui.label(field.name(), "mono", "muted") : Ui.label(field.name(), "mono");
            HBox row = Ui.row(name);
            if (field.kind() == FieldNode.Kind.UNKNOWN_LEVEL) {
                row.getChildren().add(Ui.pill(remark, Tone.WARNING));
            } else {
                String between = field.type().isEmpty() || remark.isEmpty() ? "" : "  ·  ";
                row.getChildren().add(Ui.label(field.type() + between + remark, "muted", "fine"));
            }
            field.options()
                    .forEach(option -> row.getChildren().add(Ui.pill(option, possible ? Tone.MUTED : Tone.ACCENT)));
            setGraphic(row);
            setAccessibleText(field.name() + " " + remark + " " + String.join(" ", field.options()));
        }
    }
}
