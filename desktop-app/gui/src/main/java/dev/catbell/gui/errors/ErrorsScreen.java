package dev.catbell.gui.errors;

import dev.catbell.client.errors.Errors;
import dev.catbell.client.errors.NodeErrorRules;
import dev.catbell.client.internal.readings.ErrorRulesReading;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.errors.ErrorHandling;
import dev.catbell.common.errors.ErrorRuleKey;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.geometry.Orientation;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** How each exception is answered, and why. */
public final class ErrorsScreen extends Screen {
    private final NodeTableView<ErrorHandling> table;
    private final NodeQuery<Map<String, NodeErrorRules>> query;
    private final ComboBox<String> extension = Ui.choice("extension", "Extension", List.of(), "");
    private final Banner flags = new Banner(Tone.WARNING);
    private final RuleEditor editor;
    private final Set<String> lookedUp = new LinkedHashSet<>();
    private Errors errors = new Errors(Map.of(), "");
    private Optional<String> toSelect = Optional.empty();

    public ErrorsScreen(ScreenContext context) {
        super(context, ScreenId.ERRORS);
        editor = new RuleEditor(context);
        table = context.nodeTable("exceptions");
        table.addSwitch("Differences", NodeTable.Row::differs);
        table.onShown(this::select);
        table.selection().subscribe(rows -> {
            editor.setDisable(rows.isEmpty());
            table.selected().ifPresent(row -> editor.show(errors, row));
        });
        query = context.query(NodeQuery.Source.of(new ErrorRulesReading(), byNode -> byNode));
        query.onValue(this::show);
        Ui.show(extension, false);
        extension.valueProperty().subscribe((before, chosen) -> {
            if (chosen != null && !chosen.equals(errors.extension())) {
                query.value().ifPresent(this::show);
            }
        });
        addActions(extension, Ui.button("Another exception…", Icon.ADD, this::create));
        setBody(showing(query, new VBox(flags, Ui.split(Orientation.HORIZONTAL, 0.635, table, editor))));
    }

    @Override
    public void create() {
        TextField name = Ui.styled(Ui.field("exception", "ModelNotFoundException"), "mono");
        Modal modal = context.dialogs()
                .open(
                        "Look up an exception",
                        new Form()
                                .add(
                                        "Class",
                                        name,
                                        "It need not have a rule yet. You see what it gets now, and can change that."));
        modal.action("Look up", () -> {
            if (name.getText().isBlank()) {
                modal.showProblem("Type the name of its class.");
                return;
            }
            modal.close();
            lookedUp.add(name.getText());
            toSelect = errors.explain(name.getText()).rows().stream()
                    .map(NodeTable.Row::id)
                    .findFirst();
            table.clearFilters();
            query.value().ifPresent(this::show);
        });
    }

    private void show(Map<String, NodeErrorRules> byNode) {
        List<String> known = new Errors(byNode, "").extensions();
        errors = new Errors(
                byNode,
                known.stream()
                        .filter(name -> name.equals(extension.getValue()))
                        .findFirst()
                        .orElse(""));
        if (!known.equals(extension.getItems())) {
            extension.getItems().setAll(known);
        }
        extension.setValue(errors.extension());
        Ui.show(extension, known.size() > 1);
        flags.show(errors.flags().stream()
                .map(flag -> flag.property().replace(ErrorRuleKey.PREFIX, "…") + ": " + flag.why())
                .toList());
        NodeTable<ErrorHandling> handlings = errors.table();
        Set<NodeTable.Row<ErrorHandling>> rows = new LinkedHashSet<>(handlings.rows());
        lookedUp.forEach(exception -> rows.addAll(errors.explain(exception).rows()));
        Column<ErrorHandling> status = new Column<ErrorHandling>(
                        "Status", 60, handling -> handling.status().value(), Column.Trait.MONO)
                .explained(handling -> handling.settings().stream()
                        .map(setting -> setting.attribute().key() + " = " + setting.value())
                        .collect(Collectors.joining("\n")));
        NodeTable<ErrorHandling> all = new NodeTable<>(handlings.columns(), List.copyOf(rows));
        table.show(
                all,
                List.of(NodeTableView.shared(
                        "Exception", 220, ErrorHandling::exception, Column.Trait.MONO, Column.Trait.GROWS)),
                status,
                List.of(
                        table.summarised(
                                all,
                                new Column<>(
                                        "Formatter",
                                        86,
                                        handling -> handling.formatter().value())),
                        table.summarised(
                                all,
                                new Column<>(
                                        "Log stack",
                                        90,
                                        handling -> handling.logStack().value(),
                                        Column.Trait.HIDDEN)),
                        table.summarised(
                                all,
                                new Column<>(
                                        "Message",
                                        240,
                                        handling -> handling.message().value(),
                                        Column.Trait.HIDDEN))));
    }

    private void select() {
        TableView<NodeTable.Row<ErrorHandling>> rows = table.rows();
        rows.getItems().stream()
                .filter(row -> toSelect.equals(Optional.of(row.id())))
                .findFirst()
                .ifPresent(row -> {
                    toSelect = Optional.empty();
                    rows.getSelectionModel().clearAndSelect(rows.getItems().indexOf(row));
                    rows.scrollTo(row);
                });
        table.selectSomething();
    }
}
