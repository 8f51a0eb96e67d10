package dev.catbell.gui.changes;

import atlantafx.base.theme.Styles;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Preset;
import dev.catbell.client.changes.Term;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.files.ImportExport;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;

/** The saved presets: apply one, share them, remove one. */
public final class PresetsScreen extends Screen {
    private final DataTable<Preset> table;
    private final ComboBox<Term> term = LifetimeChooser.chooser(LifetimeChooser.FOR_LEVELS);
    private final List<Column<Preset>> columns = List.of(
            new Column<>("Preset", 200, Preset::name),
            new Column<>(
                    "Sets",
                    400,
                    preset -> preset.edits().stream().map(Edit::toString).collect(Collectors.joining(", ")),
                    Column.Trait.MONO,
                    Column.Trait.GROWS));

    public PresetsScreen(ScreenContext context) {
        super(context, ScreenId.PRESETS);
        table = new DataTable<>("presets", Preset::name, context.exports());
        table.whenEmpty(
                new EmptyStateView(
                        Icon.GROUP,
                        "No presets yet",
                        "A preset sets several levels and values in one step. Make the changes once, then save them under Active, or import a colleague's file."));
        table.onShown(table::selectSomething);
        onRefresh(this::reload);
        setBody(Ui.grow(content()));
    }

    private static RowDetails describe(Preset preset) {
        return new RowDetails(
                preset.name(),
                List.of(Fact.code(
                        "Sets", preset.edits().stream().map(Edit::toString).collect(Collectors.joining("\n")))));
    }

    private Node content() {
        ImportExport sharing =
                new ImportExport(context.exports(), context.catbell().presets(), "presets");
        Button apply = Ui.button(
                "Apply",
                () -> table.selected().ifPresent(preset -> context.writes().apply(preset.edits(), term.getValue())),
                Styles.ACCENT);
        Button export = Ui.button(
                "Export…",
                () -> sharing.exportFile(
                        table.selection().get().stream().map(Preset::name).toList()));
        Button remove = Ui.button("Remove…", () -> table.selected().ifPresent(this::remove));
        export.disableProperty().bind(table.nothingSelected());
        remove.disableProperty().bind(table.nothingSelected());
        return new VBox(
                context.withDetails(table, PresetsScreen::describe),
                Ui.footer(
                        context.writes().disabledWhenReadOnly(apply, table.nothingSelected()),
                        term,
                        Ui.spacer(),
                        Ui.button("Import…", () -> sharing.importFile(this::reload)),
                        export,
                        remove));
    }

    private void reload() {
        context.background().call(context.catbell().presets()::all, presets -> table.show(columns, presets));
    }

    private void remove(Preset preset) {
        context.dialogs()
                .confirm(
                        "Remove the preset " + preset.name() + "?",
                        "Changes that were made with it stay active.",
                        "Remove",
                        () -> context.background()
                                .call(() -> context.catbell().presets().remove(preset.name()), removed -> reload()));
    }
}
