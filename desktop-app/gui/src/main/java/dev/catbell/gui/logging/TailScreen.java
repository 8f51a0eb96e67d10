package dev.catbell.gui.logging;

import atlantafx.base.theme.Styles;
import dev.catbell.api.logging.LogLine;
import dev.catbell.client.logging.TailFilter;
import dev.catbell.client.logging.TailLine;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.screen.QueryPane;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.AutoScroll;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;

/** The selected nodes' logs, merged and live. */
public final class TailScreen extends Screen {
    private static final Duration PERIOD = Duration.ofMillis(500);

    private final DataTable<TailRow> table;
    private final TailModel model;
    private final BorderPane body = Ui.grow(new BorderPane());
    private final List<Column<TailRow>> columns = List.of(
            new Column<TailRow>("Time", 118, row -> row.head(TailLine::time), Column.Trait.MONO)
                    .sortedBy(row -> row.event().line().time())
                    .muted(),
            ofEvent("Node", 96, TailLine::node),
            ofEvent("Level", 66, event -> event.line().level())
                    .sortedBy(row -> LevelStyles.rank(row.event().line().level()))
                    .toned(row -> LevelStyles.toneOf(row.event().line().level())),
            ofEvent("Thread", 160, event -> event.line().thread(), Column.Trait.MONO, Column.Trait.HIDDEN)
                    .muted(),
            ofEvent("Logger", 120, event -> event.line().logger(), Column.Trait.MONO, Column.Trait.CUT_FRONT)
                    .shownAs(row -> row.head(
                            event -> event.line().logger().replaceFirst("^(?:[a-z]\\w*\\.)+(?=[A-Z]\\w*$)", "")))
                    .muted(),
            new Column<TailRow>("Message", 300, TailRow::text, Column.Trait.MONO, Column.Trait.GROWS)
                    .shownAs(row -> row.part() == 0 ? row.text() : "")
                    .sortedAs(row -> row.event().line().message()),
            new Column<TailRow>(
                            "Times", 56, row -> row.part() == 0 && row.times() > 1 ? Formats.number(row.times()) : "")
                    .counting(TailRow::times)
                    .pillWhere(row -> row.part() == 0 && row.times() > 1));

    public TailScreen(ScreenContext context) {
        super(context, ScreenId.TAIL);
        table = new DataTable<>("lines", TailRow::id, context.exports());
        model = new TailModel(context.background(), rows -> table.show(columns, rows));
        table.searchBy(TailRow::searchText);
        table.onOpen(model::toggleFold);
        table.copyAs(rows -> rows.stream()
                .collect(Collectors.toMap(TailRow::number, TailRow::format, (first, same) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .collect(Collectors.joining("\n")));
        table.spanWith(row -> row.part() == 0 ? "" : row.text());
        table.whenEmpty(new EmptyStateView(
                Icon.TAIL,
                "Listening",
                "The last hour's warnings and errors come first, then each line as it is logged. Lower a level to see more.",
                context.link("Open Loggers", ScreenId.LOGGERS)));
        addFilters();
        Banner troubles = new Banner(Tone.WARNING, Ui.button("Doctor", context::runDoctor, Styles.SMALL));
        model.troubles.subscribe(troubles::show);
        Label status = Ui.label("", "muted");
        status.textProperty().bind(model.status);
        Label partial = Ui.pill("Earlier lines incomplete", Tone.PLAIN);
        Tooltip why = Ui.tooltip("");
        partial.setTooltip(why);
        model.caveats.subscribe(caveats -> {
            Ui.show(partial, !caveats.isEmpty());
            why.setText(String.join("\n", caveats));
            partial.setAccessibleHelp(why.getText());
        });
        addActions(
                partial,
                status,
                AutoScroll.pauseButton(model.paused, table.rows(), table.rows().getSelectionModel()),
                Ui.button("Clear", model::clear));
        table.onShown(() -> {
            if (!model.paused.get()) {
                table.rows().scrollTo(Math.max(0, table.rows().getItems().size() - 1));
            }
        });
        setBody(troubles, body);
        Node lines = context.withDetails(table, TailScreen::describe);
        onRefresh(() ->
                body.setCenter(context.workspace().selectedNodes().isEmpty() ? QueryPane.noNodes(context) : lines));
        onRefresh(this::poll);
        every(PERIOD, this::poll);
    }

    private static RowDetails describe(TailRow row) {
        LogLine line = row.event().line();
        return new RowDetails(
                line.level() + " on " + row.event().node()
                        + (row.times() > 1 ? ", " + Formats.number(row.times()) + " times in a row, last" : "") + " at "
                        + row.event().time(),
                List.of(
                        Fact.code(
                                "Message",
                                row.part() == 0 ? line.message() : row.text().strip()),
                        Fact.code("Logger", line.logger()),
                        Fact.code("Thread", line.thread())));
    }

    private void poll() {
        model.poll(context.scope());
    }

    private void addFilters() {
        TextField logger = Ui.field("tail-logger", "Logger");
        ComboBox<LogLevel> threshold = Ui.choice(
                "tail-level",
                "Lowest level",
                List.of(LogLevel.ALL, LogLevel.DEBUG, LogLevel.INFO, LogLevel.WARN, LogLevel.ERROR),
                LogLevel.ALL);
        Runnable narrow = () -> {
            TailFilter filter = new TailFilter(threshold.getValue(), logger.getText(), "");
            table.narrow(logger, row -> filter.test(row.event()));
        };
        logger.textProperty().subscribe((before, now) -> narrow.run());
        threshold.valueProperty().subscribe((before, now) -> narrow.run());
        table.addTool(logger, logger::clear);
        table.addTool(threshold, () -> threshold.setValue(LogLevel.ALL));
    }

    private static Column<TailRow> ofEvent(
            String title, double width, Function<TailLine, String> value, Column.Trait... traits) {
        return new Column<TailRow>(title, width, row -> row.head(value), traits)
                .sortedAs(row -> value.apply(row.event()));
    }
}
