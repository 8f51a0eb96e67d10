package dev.catbell.gui.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.client.changes.Term;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;

/** Previews the operations that no selected node has seen called for some time, and disables them together. */
final class UnusedDialog {
    private final Endpoints endpoints;
    private final DataTable<NodeTable.Row<Endpoint>> table;
    private final Label caveat = Ui.paragraph("", "muted");

    /** Without a duration, since the nodes began to count. */
    private record Period(Optional<Duration> length) {
        Instant start() {
            return length.map(Instant.now()::minus).orElse(Instant.EPOCH);
        }

        @Override
        public String toString() {
            return length.map(known -> "Not called for " + Durations.format(known))
                    .orElse("Never called");
        }
    }

    UnusedDialog(ScreenContext context, Endpoints endpoints) {
        this.endpoints = endpoints;
        NodeScope scope = context.scope();
        table = DataTable.ofNodes("unused operations", context.exports());
        table.whenEmpty(Ui.label("No enabled operation is known to be unused.", "muted"));
        List<Period> periods = Stream.concat(
                        Stream.of(Optional.<Duration>empty()),
                        Stream.of(
                                        Duration.ofMinutes(5),
                                        Duration.ofHours(1),
                                        Duration.ofDays(1),
                                        Duration.ofDays(7),
                                        Duration.ofDays(30))
                                .map(Optional::of))
                .map(Period::new)
                .toList();
        ComboBox<Period> period = Ui.choice("period", "Since when", periods, periods.get(0));
        table.addTool(period, () -> {});
        period.valueProperty().subscribe(this::show);
        ComboBox<Term> term = LifetimeChooser.chooser(Term.UNTIL_RESTART);
        Modal modal = context.dialogs()
                .open("Unused on " + scope.target().describe(), Ui.column(caveat, Ui.styled(table, "framed")))
                .large();
        modal.extras(term, Ui.label("With rows selected, only those are disabled.", "muted", "fine"));
        modal.destructiveAction("Disable these", () -> {
            List<NodeTable.Row<Endpoint>> rows = table.selected().isPresent()
                    ? table.selection().get()
                    : table.rows().getItems();
            if (rows.isEmpty()) {
                modal.showProblem("There is nothing to disable.");
            } else {
                modal.close();
                context.writes().apply(scope, Endpoints.edits(rows, true), term.getValue());
            }
        });
    }

    private void show(Period period) {
        caveat.setText(
                endpoints
                        .countedSince()
                        .map(since -> "The nodes have counted calls for "
                                + Formats.roughly(System.currentTimeMillis() - since.toEpochMilli())
                                + ". Nothing is known of earlier ones, so look through the list.")
                        .orElse(
                                "Some of these nodes do not count calls, so nothing is known to be unused. Select those that do."));
        table.show(
                EndpointColumns.ofDocument(),
                endpoints.unusedSince(period.start()).rows());
    }
}
