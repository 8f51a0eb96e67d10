package dev.catbell.gui.changes;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.Preset;
import dev.catbell.client.internal.listing.ChangeStandings;
import dev.catbell.client.internal.matched.MatchedChange;
import dev.catbell.client.internal.matched.Matches;
import dev.catbell.client.internal.readings.ChangesReading;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.details.ChangeFacts;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.QueryState;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.WriteController;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** The changes that have not ended, with their countdowns. */
public final class ActiveChangesScreen extends Screen {
    private static final List<Duration> EXTENSIONS =
            List.of(Duration.ofMinutes(15), Duration.ofHours(1), Duration.ofHours(4), Duration.ofDays(1));

    private final DataTable<ListedChange> table;
    private final NodeQuery<Matches> matches;
    private final MenuButton ended =
            Ui.rigid(Ui.named(new MenuButton("Lines of ended changes"), "ended", "Lines of ended changes"));

    public ActiveChangesScreen(ScreenContext context) {
        super(context, ScreenId.CHANGES);
        table = new DataTable<>("changes", listed -> listed.change().id(), context.exports());
        NodeQuery<List<ListedChange>> query = context.query(new ChangesReading());
        matches = context.query(
                NodeQuery.Source.fetching(node -> MatchedChange.on(node).orElse(List.of()), Matches::new));
        whenSurelyEmpty(
                table,
                query,
                new EmptyStateView(
                        Icon.OK,
                        "No change is active",
                        "These nodes run as their files say. What you change appears here until it ends.",
                        context.link("Change a log level", ScreenId.LOGGERS)));
        List<Column<ListedChange>> columns = List.of(
                new Column<ListedChange>(
                                "Change",
                                220,
                                ListedChange::describe,
                                Column.Trait.MONO,
                                Column.Trait.GROWS,
                                Column.Trait.CUT_FRONT)
                        .shownAs(listed -> parts(listed).get(0)),
                new Column<>("For", 100, listed -> ChangeText.target(listed.change())),
                new Column<ListedChange>("Ends", 116, listed -> listed.ends(Instant.now()))
                        .sortedBy(listed -> Optional.ofNullable(listed.endsAt())
                                .map(Instant::toEpochMilli)
                                .orElse(Long.MAX_VALUE))
                        .toned(listed -> listed.endsAt() == null ? Tone.PLAIN : Tone.ACCENT),
                new Column<>("By", 76, listed -> listed.change().author()),
                new Column<ListedChange>("Standing", 150, ListedChange::standing, Column.Trait.GROWS)
                        .shownAs(this::briefStanding)
                        .toned(listed -> ChangeFacts.toneOf(listed, Tone.MUTED)),
                new Column<>(
                        "Made", 160, listed -> Formats.moment(listed.change().time()), Column.Trait.HIDDEN),
                new Column<>("Id", 100, listed -> listed.change().id(), Column.Trait.MONO, Column.Trait.HIDDEN));
        List<Column<ListedChange>> withMatches = new ArrayList<>(columns);
        withMatches.add(1, new Column<>("Only for", 210, listed -> parts(listed).get(1), Column.Trait.MONO));
        withMatches.add(
                2,
                new Column<ListedChange>("Matched", 96, this::matched)
                        .toned(listed -> matchesOf(listed)
                                        .filter(counted -> counted.requests() == 0)
                                        .isPresent()
                                ? Tone.WARNING
                                : Tone.PLAIN)
                        .explained(listed ->
                                matchesOf(listed).map(MatchedChange::describe).orElse("")));
        query.onValue(changes -> table.show(
                changes.stream().anyMatch(ActiveChangesScreen::hasCondition) ? withMatches : columns, changes));
        matches.state()
                .map(state -> state.value().map(Matches::ended).orElse(List.of()))
                .subscribe(this::offerEnded);
        matches.state().map(QueryState::value).subscribe(counts -> table.rows().refresh());
        onRefresh(matches::reload);
        every(Duration.ofSeconds(1), this::tick);
        table.onOpen(this::showLines);
        addActions(ended);
        setBody(showing(query, content()));
    }

    private static boolean hasCondition(ListedChange listed) {
        return MatchedChange.hasCondition(listed.change());
    }

    /** What it sets, and for which requests. In one cell, either would push the other out of sight. */
    private static List<String> parts(ListedChange listed) {
        String[] parts = listed.describe().split(", only for ", 2);
        return hasCondition(listed) && parts.length == 2 ? List.of(parts) : List.of(listed.describe(), "");
    }

    private Optional<MatchedChange> matchesOf(ListedChange listed) {
        return matches.value().flatMap(counts -> counts.of(listed));
    }

    private String matched(ListedChange listed) {
        return matches.value()
                .filter(counts -> hasCondition(listed))
                .map(counts -> counts.describe(listed))
                .orElse("");
    }

    private void showLines(ListedChange listed) {
        if (hasCondition(listed)) {
            KeptLinesDialog.open(context, listed.change().id(), listed.describe());
        }
    }

    private void offerEnded(List<MatchedChange> changes) {
        ended.getItems()
                .setAll(changes.stream()
                        .map(change -> Ui.item(
                                change.title() + " (" + ChangeText.count(change.requests(), "request") + ")",
                                () -> KeptLinesDialog.open(context, change.id(), change.title())))
                        .toList());
        Ui.show(ended, !changes.isEmpty());
    }

    /** The selected change or, without a selection, the newest that has a condition. */
    private Optional<ListedChange> changeWithLines() {
        return (table.selected().isPresent()
                        ? table.selection().get()
                        : table.rows().getItems())
                .stream()
                        .filter(ActiveChangesScreen::hasCondition)
                        .max(Comparator.comparingLong(listed -> listed.change().stamp()));
    }

    private String briefStanding(ListedChange listed) {
        return ChangeStandings.describe(listed, context.workspace().nodeSetNames());
    }

    private RowDetails describe(ListedChange listed) {
        RowDetails cells = RowDetails.ofColumns(table, listed, "Change");
        // The countdown and the count run in the table alone.
        return new RowDetails(
                cells.title(),
                cells.facts().stream()
                        .filter(fact -> !List.of("Ends", "Matched").contains(fact.name()))
                        .toList());
    }

    private Node content() {
        WriteController writes = context.writes();
        MenuButton extend = Ui.rigid(Ui.named(new MenuButton("Extend"), "extend", "Extend"));
        EXTENSIONS.forEach(more -> extend.getItems().add(Ui.item("By " + Durations.format(more), () -> extend(more))));
        BooleanBinding noneTimed = Bindings.createBooleanBinding(
                () -> table.selection().get().size() != 1
                        || table.selection().get().get(0).endsAt() == null,
                table.selection());
        BooleanBinding none = Bindings.isEmpty(table.rows().getItems());
        Button preset = Ui.button("Save as a preset…", this::saveAsPreset);
        preset.disableProperty().bind(none);
        Button lines =
                Ui.button("Show the lines", Icon.TAIL, () -> changeWithLines().ifPresent(this::showLines));
        lines.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> changeWithLines().isEmpty(),
                        table.selection(),
                        table.rows().itemsProperty(),
                        table.rows().getItems()));
        return new VBox(
                context.withDetails(table, this::describe),
                Ui.footer(
                        writes.disabledWhenReadOnly(
                                Ui.button("Undo", Icon.UNDO, this::undoSelected), table.nothingSelected()),
                        writes.disabledWhenReadOnly(extend, noneTimed),
                        lines,
                        Ui.spacer(),
                        preset,
                        Ui.button("Export…", () -> ChangeExports.show(context)),
                        writes.disabledWhenReadOnly(
                                Ui.button("Undo all…", writes::undoAll, Styles.DANGER, Styles.BUTTON_OUTLINED), none)));
    }

    /** Moves the countdowns and the counts on. */
    private void tick() {
        if (ended.isVisible() || table.rows().getItems().stream().anyMatch(ActiveChangesScreen::hasCondition)) {
            matches.poll();
        }
        if (table.rows().getItems().stream().anyMatch(listed -> listed.endsAt() != null)) {
            table.rows().refresh();
        }
    }

    private void undoSelected() {
        List<ListedChange> chosen = table.selection().get();
        context.writes()
                .undo(
                        chosen.stream().map(listed -> listed.change().id()).toList(),
                        chosen.size() == 1 ? chosen.get(0).describe() : chosen.size() + " changes");
    }

    private void extend(Duration more) {
        table.selected()
                .ifPresent(listed -> context.writes()
                        .extend(
                                listed,
                                Duration.between(Instant.now(), requireNonNull(listed.endsAt()))
                                        .plus(more)));
    }

    private void saveAsPreset() {
        List<ListedChange> chosen = table.selected().isPresent()
                ? table.selection().get()
                : List.copyOf(table.rows().getItems());
        TextField name = Ui.field("preset-name", "trace checkout");
        Modal modal = context.dialogs()
                .open(
                        "Save " + ChangeText.count(chosen.size(), "change") + " as a preset",
                        new Form().add("Name", name, "Secrets are left out, so that the preset can be shared."));
        modal.action("Save", () -> {
            String typed = name.getText();
            context.background()
                    .call(
                            () -> {
                                Preset preset = Preset.of(typed, chosen);
                                context.catbell().presets().save(preset, false);
                                return preset;
                            },
                            preset -> {
                                modal.close();
                                context.toasts().show(Toast.of(Tone.SUCCESS, "Saved the preset " + preset.name()));
                            },
                            modal::showProblem);
        });
    }
}
