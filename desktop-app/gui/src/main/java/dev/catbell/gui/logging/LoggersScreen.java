package dev.catbell.gui.logging;

import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.logging.Loggers;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.table.NodeColumns;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Every logger's level on each node, and one click to change it. */
public final class LoggersScreen extends Screen {
    private final DataTable<NodeTable.Row<LoggerLevel>> table;
    private final TextField logger =
            Ui.grow(Ui.styled(Ui.field("logger", "Select a logger, or type a package"), "mono"));
    private final ComboBox<Term> term = LifetimeChooser.chooser(LifetimeChooser.FOR_LEVELS);

    public LoggersScreen(ScreenContext context) {
        super(context, ScreenId.LOGGERS);
        table = DataTable.ofNodes("loggers", context.exports());
        table.addSwitch("Configured", row -> row.present().anyMatch(level -> level.configured() != null));
        table.addSwitch("Differences", NodeTable.Row::differs);
        table.whenEmpty(new EmptyStateView(
                Icon.LOGGERS,
                "No loggers yet",
                "They appear as the webapps start. A level can be set below all the same."));
        table.selection()
                .map(rows -> table.selected().map(row -> row.first().name()).orElse(""))
                .subscribe(name -> {
                    if (!name.isEmpty()) {
                        logger.setText(name);
                    }
                });
        table.onOpen(row -> create());
        NodeQuery<NodeTable<LoggerLevel>> query = context.query(NodeQuery.Source.of(Loggers::fetch, Loggers::table));
        query.onValue(this::show);
        addActions(context.link("Tail the log", ScreenId.TAIL));
        setBody(showing(query, new VBox(table, editor())));
    }

    @Override
    public void create() {
        logger.requestFocus();
    }

    private Node editor() {
        BooleanBinding unnamed =
                Bindings.createBooleanBinding(() -> logger.getText().isBlank(), logger.textProperty());
        List<Button> levels = new ArrayList<>();
        for (LogLevel level : LevelStyles.USUAL) {
            Button button = Ui.button(
                    level.name(),
                    () -> context.writes().apply(List.of(Edit.log(logger.getText(), level.name())), term.getValue()));
            levels.add(context.writes()
                    .disabledWhenReadOnly(Ui.named(button, "set-" + level, "Set to " + level), unnamed));
        }
        Button reset = Ui.button(
                "Reset",
                Icon.UNDO,
                () -> context.writes().reset(ChangeKinds.LOG, logger.getText().strip()));
        return Ui.footer(logger, term, Ui.joined(levels), context.writes().disabledWhenReadOnly(reset, unnamed));
    }

    private void show(NodeTable<LoggerLevel> loggers) {
        Column<LoggerLevel> level = new Column<LoggerLevel>("", 90, LoggerLevel::effective)
                .sortedBy(found -> LevelStyles.rank(found.effective()))
                .toned(found -> found.configured() == null && LevelStyles.toneOf(found.effective()) != Tone.ACCENT
                        ? Tone.MUTED
                        : LevelStyles.toneOf(found.effective()))
                .pillWhere(found -> found.configured() != null)
                .explained(found -> found.configured() == null ? "Inherited" : "Configured as " + found.configured());
        List<Column<NodeTable.Row<LoggerLevel>>> leading = List.of(
                NodeColumns.shared(
                        "Logger",
                        300,
                        LoggerLevel::name,
                        Column.Trait.MONO,
                        Column.Trait.GROWS,
                        Column.Trait.CUT_FRONT),
                NodeColumns.shared("Where", 84, LoggerLevel::scope).muted(),
                NodeColumns.shared("Back end", 88, LoggerLevel::backend).muted());
        table.show(NodeColumns.of(loggers, leading, level, List.of()), loggers.rows());
    }
}
