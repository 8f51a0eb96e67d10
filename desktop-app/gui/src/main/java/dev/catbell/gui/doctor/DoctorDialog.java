package dev.catbell.gui.doctor;

import dev.catbell.client.doctor.Check;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.Label;

/** The doctor's checks of the selected nodes. */
public final class DoctorDialog {
    private final Workspace workspace;
    private final Exports exports;
    private final DataTable<Check> table;
    private final List<Column<Check>> columns = List.of(
            new Column<Check>("Verdict", 90, check -> check.verdict().name().toLowerCase(Locale.ROOT))
                    .toned(DoctorDialog::toneOf)
                    .pillWhere(check -> true),
            new Column<>("Subject", 200, Check::subject),
            new Column<>("Detail", 300, Check::detail, Column.Trait.GROWS));

    private DoctorDialog(Workspace workspace, Exports exports) {
        this.workspace = workspace;
        this.exports = exports;
        table = new DataTable<>("checks", check -> check, exports);
    }

    /** Opens the dialog, and runs the checks. */
    public static void open(Workspace workspace, Exports exports) {
        new DoctorDialog(workspace, exports).show();
    }

    private void show() {
        Label detail = Ui.hiddenWhenEmpty(Ui.paragraph(""));
        table.selection()
                .subscribe(rows ->
                        detail.setText(table.selected().map(Check::detail).orElse("")));
        table.onShown(table::selectSomething);
        table.whenEmpty(
                new EmptyStateView(Icon.PULSE, "Examining…", "A node that does not answer takes some seconds."));
        Modal modal = exports.dialogs()
                .open("Doctor", Ui.column(Ui.styled(table, "framed"), detail))
                .large();
        modal.extras(Ui.button("Examine again", Icon.REFRESH, () -> examine(modal)));
        examine(modal);
    }

    private void examine(Modal modal) {
        NodeScope scope = workspace.scope().get();
        table.show(columns, List.of());
        exports.background()
                .call(
                        () -> scope.session().doctor().examine(scope.target()).stream()
                                .sorted(Comparator.comparing(check -> check.verdict() != Check.Verdict.PROBLEM))
                                .toList(),
                        checks -> table.show(columns, checks),
                        modal::showProblem);
    }

    private static Tone toneOf(Check check) {
        return switch (check.verdict()) {
            case OK -> Tone.SUCCESS;
            case NOTE -> Tone.MUTED;
            case PROBLEM -> Tone.DANGER;
        };
    }
}
