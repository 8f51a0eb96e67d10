package dev.catbell.gui.changes;

import dev.catbell.client.changes.HistoryLine;
import dev.catbell.client.changes.internal.JournalEvent;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.readings.HistoryReading;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import java.util.List;

/** The nodes' journals as one table, newest first. */
public final class HistoryScreen extends Screen {
    public HistoryScreen(ScreenContext context) {
        super(context, ScreenId.HISTORY);
        DataTable<HistoryLine> table = new DataTable<>("events", HistoryLine::entry, context.exports());
        table.whenEmpty(new EmptyStateView(
                Icon.CHANGES,
                "Nothing has happened yet",
                "Each node records here who changed what.",
                context.link("Change a log level", ScreenId.LOGGERS)));
        List<Column<HistoryLine>> columns = List.of(
                new Column<HistoryLine>(
                                "When", 168, line -> Formats.moment(line.entry().time()), Column.Trait.MONO)
                        .muted(),
                new Column<HistoryLine>("Event", 110, line -> line.entry().event())
                        .toned(HistoryScreen::toneOf)
                        .pillWhere(line -> true),
                new Column<>(
                        "What",
                        210,
                        HistoryLine::subject,
                        Column.Trait.MONO,
                        Column.Trait.GROWS,
                        Column.Trait.CUT_FRONT),
                new Column<>("Effect", 190, line -> line.effect().replace(" -> ", " → "), Column.Trait.GROWS),
                new Column<>("By", 84, line -> line.entry().author()),
                new Column<HistoryLine>("Nodes", 170, line -> String.join(", ", line.nodes()), Column.Trait.GROWS)
                        .shownAs(line -> context.workspace().nodeSetNames().briefly(line.nodes()))
                        .muted());
        NodeQuery<List<HistoryLine>> query = context.query(
                NodeQuery.Source.of(new HistoryReading(), Arguments.NONE).then(HistoryReading::newestFirst));
        query.onValue(lines -> table.show(columns, lines));
        setBody(showing(query, context.withDetails(table, line -> RowDetails.ofColumns(table, line, "What"))));
    }

    private static Tone toneOf(HistoryLine line) {
        return switch (JournalEvent.of(line.entry())) {
            case APPLIED, EXTENDED, REGAINED -> Tone.ACCENT;
            case LOST, DAMAGED -> Tone.DANGER;
            default -> Tone.PLAIN;
        };
    }
}
