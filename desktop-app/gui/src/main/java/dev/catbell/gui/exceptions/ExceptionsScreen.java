package dev.catbell.gui.exceptions;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.exceptions.MergedException;
import dev.catbell.client.exceptions.RecordedExceptions;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.readings.ExceptionsReading;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.gui.details.Fact;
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
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.control.Button;
import javafx.scene.control.Label;

/** The warnings, errors and exceptions that the selected nodes have recorded, each group once. */
public final class ExceptionsScreen extends Screen {
    private static final Duration PERIOD = Duration.ofSeconds(3);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneId.systemDefault());

    private final DataTable<MergedException> table;

    public ExceptionsScreen(ScreenContext context) {
        super(context, ScreenId.EXCEPTIONS);
        table = new DataTable<>("exceptions", MergedException::id, context.exports());
        table.searchBy(MergedException::searchText);
        table.addSwitch("Errors", group -> LogLevel.ERROR.admits(group.level()));
        table.addSwitch("New", ExceptionsScreen::isNew);
        table.onOpen(this::showTrace);
        List<Column<MergedException>> usual = columns();
        List<Column<MergedException>> withNew = new ArrayList<>(usual);
        withNew.add(1, newColumn());
        Label since = Ui.label("", "muted");
        NodeQuery<RecordedExceptions> query = context.query(
                NodeQuery.Source.of(new ExceptionsReading(), Arguments.NONE).then(ExceptionsReading.Found::recorded));
        whenSurelyEmpty(
                table,
                query,
                new EmptyStateView(
                        Icon.OK,
                        "Nothing has gone wrong",
                        "The nodes record warnings, errors and exceptions, also while this window is closed."));
        query.state()
                .subscribe(state -> since.setText(state.value()
                        .filter(recorded -> recorded.since() != 0)
                        .map(recorded -> "Recorded since " + moment(recorded.since()))
                        .orElse("")));
        query.onValue(recorded -> table.show(
                recorded.groups().stream().anyMatch(ExceptionsScreen::isNew) ? withNew : usual, recorded.groups()));
        addActions(since, traceButton(), debugButton());
        every(PERIOD, query::poll);
        setBody(showing(query, context.withDetails(table, ExceptionsScreen::describe)));
    }

    /** Shows those of one route, and not of the longer ones that begin with it. Any other subject goes into the filter. */
    @Override
    public void lookFor(String subject) {
        if (!subject.matches("\\S+ /.*")) {
            table.filterBy(subject);
            return;
        }
        table.narrowTo(
                "Only those seen on " + subject
                        + ". Each names only its first few routes, so a widespread one may be missing.",
                group -> group.routes().contains(subject));
    }

    private List<Column<MergedException>> columns() {
        return List.of(
                new Column<MergedException>("Level", 70, group -> group.level().name())
                        .sortedBy(group -> group.level().compareTo(LogLevel.ALL))
                        .toned(group -> group.level() == LogLevel.WARN ? Tone.WARNING : Tone.DANGER),
                new Column<>("What", 320, MergedException::title, Column.Trait.GROWS),
                new Column<MergedException>(
                                "Where",
                                200,
                                ExceptionsScreen::where,
                                Column.Trait.MONO,
                                Column.Trait.GROWS,
                                Column.Trait.CUT_FRONT)
                        .shownAs(MergedException::shortPlace),
                new Column<MergedException>("Count", 76, group -> Formats.number(group.count()))
                        .counting(MergedException::count),
                timeColumn("Last", MergedException::last),
                new Column<MergedException>("Nodes", 110, group -> String.join(", ", group.nodes()))
                        .shownAs(group -> context.workspace().nodeSetNames().briefly(group.nodes()))
                        .muted(),
                timeColumn("First", MergedException::first, Column.Trait.HIDDEN),
                new Column<>("Routes", 220, group -> String.join(", ", group.routes()), Column.Trait.HIDDEN),
                new Column<>("Logger", 220, group -> group.latest().logger(), Column.Trait.MONO, Column.Trait.HIDDEN));
    }

    private static Column<MergedException> newColumn() {
        return new Column<MergedException>("New", 58, group -> isNew(group) ? "new" : "")
                .toned(group -> Tone.ACCENT)
                .pillWhere(ExceptionsScreen::isNew)
                .explained(MergedException::describeNovelty);
    }

    private static Column<MergedException> timeColumn(
            String title, ToLongFunction<MergedException> time, Column.Trait... traits) {
        return new Column<MergedException>(title, 90, group -> Formats.moment(time.applyAsLong(group)), traits)
                .shownAs(group -> isToday(time.applyAsLong(group))
                        ? moment(time.applyAsLong(group))
                        : Formats.roughly(System.currentTimeMillis() - time.applyAsLong(group)) + " ago")
                .sortedBy(time::applyAsLong)
                .muted();
    }

    private Button traceButton() {
        Button button = Ui.button("Stack trace", () -> table.selected().ifPresent(this::showTrace));
        button.disableProperty()
                .bind(whenSelectionLacks(
                        group -> !group.latest().sample().trace().isEmpty()));
        return button;
    }

    private Button debugButton() {
        Button button = Ui.button(
                "Set DEBUG",
                Icon.LOGGERS,
                () -> table.selected()
                        .flatMap(MergedException::loggerToDebug)
                        .ifPresent(logger -> context.writes()
                                .apply(List.of(Edit.log(logger, LogLevel.DEBUG.name())), LifetimeChooser.FOR_LEVELS)));
        button.setId("debug-package");
        Ui.tipOnHover(button, "Set the selected row's package to DEBUG " + LifetimeChooser.FOR_LEVELS);
        return context.writes()
                .disabledWhenReadOnly(
                        button,
                        whenSelectionLacks(group -> group.loggerToDebug().isPresent()));
    }

    private BooleanBinding whenSelectionLacks(Predicate<MergedException> needed) {
        return Bindings.createBooleanBinding(
                () -> table.selected().filter(needed).isEmpty(), table.selection());
    }

    private void showTrace(MergedException group) {
        String trace = group.latest().sample().trace();
        if (!trace.isEmpty()) {
            context.exports().view(group.shortPlace(), "exception-" + group.id() + ".txt", () -> trace);
        }
    }

    private static RowDetails describe(MergedException group) {
        ExceptionGroup latest = group.latest();
        List<Fact> facts = Stream.of(
                        Fact.code("Where", latest.place())
                                .noting(group.loggerToDebug()
                                        .map(logger -> "Set DEBUG lowers the level of " + logger + ".")
                                        .orElse("")),
                        Fact.text("Count", group.describeCount()),
                        Fact.text(
                                "Seen",
                                moment(group.first()) + " to " + moment(group.last()) + ". " + group.describeNovelty()),
                        Fact.code("Routes", String.join("\n", group.routes())),
                        Fact.code("Logged", latest.sample().logged())
                                .noting("By " + latest.logger() + " on "
                                        + latest.sample().thread()),
                        Fact.code(
                                "Trace", latest.sample().trace().stripTrailing().replace("\t", "  ")))
                .filter(fact -> !fact.value().isEmpty())
                .toList();
        return new RowDetails(group.title(), facts);
    }

    private static String where(MergedException group) {
        return group.latest().place().isEmpty()
                ? group.latest().logger()
                : group.latest().place();
    }

    private static boolean isNew(MergedException group) {
        return group.novelty() == ExceptionGroup.Novelty.NEW;
    }

    /** With its date unless that is today's. */
    private static String moment(long time) {
        return isToday(time) ? TIME.format(Instant.ofEpochMilli(time)) : Formats.moment(time);
    }

    private static boolean isToday(long time) {
        ZoneId zone = ZoneId.systemDefault();
        return LocalDate.ofInstant(Instant.ofEpochMilli(time), zone).equals(LocalDate.now(zone));
    }
}
