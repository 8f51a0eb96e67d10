package dev.catbell.gui.fields;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import dev.catbell.client.fields.FieldsExplanation;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A value as a tree with the options that it needs, or the place of its mistake. */
final class ExplanationView extends BorderPane {
    private final TreeView<FieldsExplanation.Branch> tree = Ui.grow(Ui.named(
            Ui.styled(new TreeView<>(), Styles.DENSE, Tweaks.EDGE_TO_EDGE), "fields-tree", "The selected fields"));
    private final FlowPane options = Ui.styled(new FlowPane(6, 6), "padded");
    private final Node explained = new VBox(options, tree);
    private final Node example;

    ExplanationView(Runnable tryExample) {
        example = new EmptyStateView(
                Icon.FIELDS,
                "Type a fields value",
                "You see it as a tree, with the populator options that it needs.",
                Ui.button("Try an example", tryExample));
        tree.setShowRoot(false);
        tree.setCellFactory(view -> new BranchCell());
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

    private void show(FieldsExplanation explanation) {
        options.getChildren()
                .setAll(Ui.label(explanation.options().isEmpty() ? "It needs no option." : "It needs", "muted"));
        explanation.options().forEach(option -> options.getChildren().add(Ui.pill(option, Tone.ACCENT)));
        tree.setRoot(item(new FieldsExplanation.Branch("", "", List.of(), explanation.tree())));
        setCenter(explained);
    }

    private static TreeItem<FieldsExplanation.Branch> item(FieldsExplanation.Branch branch) {
        TreeItem<FieldsExplanation.Branch> item = new TreeItem<>(branch);
        branch.children().forEach(child -> item.getChildren().add(item(child)));
        item.setExpanded(true);
        return item;
    }

    private static final class BranchCell extends TreeCell<FieldsExplanation.Branch> {
        @Override
        protected void updateItem(FieldsExplanation.@Nullable Branch branch, boolean empty) {
            super.updateItem(branch, empty);
            if (empty || branch == null) {
                setGraphic(null);
                return;
            }
            HBox row = Ui.row(Ui.label(branch.name(), "mono"), Ui.label(branch.type(), "muted", "fine"));
            branch.options().forEach(option -> row.getChildren().add(Ui.pill(option, Tone.ACCENT)));
            setGraphic(row);
            setAccessibleText(branch.name() + " " + String.join(" ", branch.options()));
        }
    }
}
