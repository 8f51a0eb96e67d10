package dev.catbell.gui.logging;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.Term;
import dev.catbell.client.internal.listing.LoggerTree;
import dev.catbell.client.internal.listing.NamedLogger;
import dev.catbell.client.internal.listing.ValueGroup;
import dev.catbell.client.internal.listing.ValueSummary;
import dev.catbell.client.internal.readings.LoggersReading;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.logging.RequestLevel;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.gui.details.ChangeFacts;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.Completion;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SegmentedButton;

/** Every logger's level on the selected nodes, and one click to change it. */
public final class LoggersScreen extends Screen {
    private final NodeTableView<NamedLogger> table;
    private final TextField logger =
            Ui.grow(Ui.styled(Ui.field("logger", "Select a logger, or type a package"), "mono"));
    private final Banner withoutRow = new Banner(Tone.PLAIN);
    private final ComboBox<Term> term = LifetimeChooser.chooser(LifetimeChooser.FOR_LEVELS);

    public LoggersScreen(ScreenContext context) {
        super(context, ScreenId.LOGGERS);
        LoggerTreeView tree = new LoggerTreeView(context);
        table = tree.table();

        table.selection()
                .map(rows -> table.selected().map(row -> row.first().name()).orElse(""))
                .subscribe(name -> {
                    if (!name.isEmpty()) {
                        logger.setText(name);
                    }
                });
        table.onOpen(row -> {
            if (!tree.toggle(row)) {
                create();
            }
        });
        Completion completion = new Completion(logger).upwards();
        NodeQuery<LoggerTree> query = context.query(NodeQuery.Source.of(new LoggersReading(), LoggerTree::of));
        whenSurelyEmpty(
                table,
                query,
                new EmptyStateView(
                        Icon.LOGGERS,
                        "No loggers yet",
                        "They appear as the webapps start. A level can be set below all the same."));
        query.onValue(loggers -> {
            show(tree, loggers);
            completion.offer(loggers.table().rows().stream()
                    .map(row -> row.first().name())
                    .toList());
        });
        context.activeChanges().onValue(changes -> query.value().ifPresent(loggers -> show(tree, loggers)));
        setBody(showing(query, new VBox(withoutRow, context.withDetails(table, this::describe), editor())));
    }

    @Override
    public void create() {
        logger.requestFocus();
    }

    /** A level for some requests leaves the logger's own as it is, so it is known from the changes alone. */
    private void show(LoggerTreeView tree, LoggerTree loggers) {
        Map<String, String> forSome = context.activeChanges().value().orElse(List.of()).stream()
                .filter(listed -> listed.change().kind().equals(ChangeKinds.REQUEST_LOG)
                        && loggers.table().columns().stream().anyMatch(listed.nodes()::containsKey))
                .map(ListedChange::change)
                .collect(Collectors.toMap(
                        change -> RequestLevel.loggerOf(change.key()),
                        LoggersScreen::levelAndCondition,
                        (one, other) -> one + "; " + other,
                        TreeMap::new));
        tree.show(loggers, forSome);
        withoutRow.show(forSome.entrySet().stream()
                .filter(level -> !loggers.branches().containsKey(level.getKey()))
                .map(level -> level.getKey() + ": " + level.getValue())
                .toList());
    }

    /** Such as "DEBUG, only for path:/occ". */
    private static String levelAndCondition(Change change) {
        return RequestLevel.describe(change.key(), requireNonNullElse(change.value(), Secrets.MASK))
                .substring(RequestLevel.loggerOf(change.key()).length())
                .replaceFirst("^( at |, )", "");
    }

    private Node editor() {
        BooleanBinding unnamed =
                Bindings.createBooleanBinding(() -> logger.getText().isBlank(), logger.textProperty());
        SegmentedButton levels = Ui.rigid(Ui.styled(new SegmentedButton(), "levels"));
        // In a group, an arrow key would choose a level, and a choice is a write.
        levels.setToggleGroup(null);
        for (LogLevel level : LevelStyles.USUAL) {
            ToggleButton button = Ui.named(Ui.toggle(level.name()), "set-" + level, "Set to " + level);
            button.setOnAction(event -> {
                button.setSelected(false);
                context.writes().apply(List.of(Edit.log(logger.getText(), level.name())), term.getValue());
            });
            levels.getButtons().add(context.writes().disabledWhenReadOnly(button, unnamed));
        }
        Button reset = Ui.button(
                "Reset",
                Icon.UNDO,
                () -> context.writes()
                        .reset(
                                logger.getText().strip(),
                                changesOf(logger.getText().strip())));
        Button only = Ui.button(
                "Only for…",
                () -> RequestLevelDialog.open(context, logger.getText().strip(), term.getValue()));
        only.setId("set-only");
        Ui.tipOnHover(only, "Lower the level for some requests alone");
        return Ui.footer(
                logger,
                term,
                levels,
                context.writes().disabledWhenReadOnly(Ui.rigid(only), unnamed),
                context.writes().disabledWhenReadOnly(reset, unnamed));
    }

    /** A logger's changes, for all requests or for some. */
    private static Predicate<Change> changesOf(String name) {
        return change -> switch (change.kind()) {
            case ChangeKinds.LOG -> change.key().equals(name);
            case ChangeKinds.REQUEST_LOG -> RequestLevel.loggerOf(change.key()).equals(name);
            default -> false;
        };
    }

    private RowDetails describe(NodeTable.Row<NamedLogger> row) {
        List<Fact> facts = new ArrayList<>();
        for (ValueGroup<NamedLogger> group : table.groups(row, named -> Set.copyOf(named.places()))) {
            facts.add(
                    Fact.text("Level", group.cell().map(LoggersScreen::backends).orElse(ValueSummary.ABSENT))
                            .noting("On " + table.describe(group.nodes())));
        }
        facts.addAll(
                ChangeFacts.of(context.activeChanges(), changesOf(row.first().name())));
        return new RowDetails(row.first().name(), facts);
    }

    private static String backends(NamedLogger logger) {
        return logger.places().stream()
                .map(place -> place.effective() + (place.configured() == null ? ", inherited" : ", configured")
                        + "  ·  " + place.backend() + " in " + place.scope())
                .collect(Collectors.joining("\n"));
    }
}
