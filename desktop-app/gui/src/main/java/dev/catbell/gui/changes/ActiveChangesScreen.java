package dev.catbell.gui.changes;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.Preset;
import dev.catbell.client.internal.listing.ChangeStandings;
import dev.catbell.client.internal.readings.ChangesReading;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.details.ChangeFacts;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.nodes.NodeQuery;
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

    public ActiveChangesScreen(ScreenContext context) {
        super(context, ScreenId.CHANGES);
        table = new DataTable<>("changes", listed -> listed.change().id(), context.exports());
        NodeQuery<List<ListedChange>> query = context.query(new ChangesReading());
        whenSurelyEmpty(
                table,
                query,
                new EmptyStateView(
                        Icon.OK,
                        "No change is active",
                        "These nodes run as their files say. What you change appears here until it ends.",
                        context.link("Change a log level", ScreenId.LOGGERS)));
        List<Column<ListedChange>> columns = List.of(
                new Column<>(
                        "Change",
                        270,
                        ListedChange::describe,
                        Column.Trait.MONO,
                        Column.Trait.GROWS,
                        Column.Trait.CUT_FRONT),
                new Column<>("For", 130, listed -> ChangeText.target(listed.change())),
                new Column<ListedChange>("Ends", 124, listed -> listed.ends(Instant.now()))
                        .sortedBy(listed -> Optional.ofNullable(listed.endsAt())
                                .map(Instant::toEpochMilli)
                                .orElse(Long.MAX_VALUE))
                        .toned(listed -> listed.endsAt() == null ? Tone.PLAIN : Tone.ACCENT),
                new Column<>("By", 90, listed -> listed.change().author()),
                new Column<ListedChange>("Standing", 230, ListedChange::standing, Column.Trait.GROWS)
                        .shownAs(this::briefStanding)
                        .toned(listed -> ChangeFacts.toneOf(listed, Tone.MUTED)),
                new Column<>(
                        "Made", 160, listed -> Formats.moment(listed.change().time()), Column.Trait.HIDDEN),
                new Column<>("Id", 100, listed -> listed.change().id(), Column.Trait.MONO, Column.Trait.HIDDEN));
        query.onValue(changes -> table.show(columns, changes));
        every(Duration.ofSeconds(1), this::tick);
        setBody(showing(query, content()));
    }

    private String briefStanding(ListedChange listed) {
        return ChangeStandings.describe(listed, context.workspace().nodeSetNames());
    }

    private RowDetails describe(ListedChange listed) {
        RowDetails cells = RowDetails.ofColumns(table, listed, "Change");
        // The countdown runs in the table alone.
        return new RowDetails(
                cells.title(),
                cells.facts().stream()
                        .filter(fact -> !fact.name().equals("Ends"))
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
        return new VBox(
                context.withDetails(table, this::describe),
                Ui.footer(
                        writes.disabledWhenReadOnly(
                                Ui.button("Undo", Icon.UNDO, this::undoSelected), table.nothingSelected()),
                        writes.disabledWhenReadOnly(extend, noneTimed),
                        Ui.spacer(),
                        preset,
                        Ui.button("Export…", () -> ChangeExports.show(context)),
                        writes.disabledWhenReadOnly(
                                Ui.button("Undo all…", writes::undoAll, Styles.DANGER, Styles.BUTTON_OUTLINED), none)));
    }

    /** Moves the countdowns on. */
    private void tick() {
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
