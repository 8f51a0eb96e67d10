package dev.catbell.gui.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.endpoints.EndpointSurvey;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;

/** Previews the operations that no selected node has seen called for some time, and disables them together. */
final class UnusedDialog {
    private final EndpointSurvey survey;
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

    /** {@code latest} is asked when the user decides, because a node may have fallen silent meanwhile. */
    UnusedDialog(ScreenContext context, EndpointSurvey survey, Supplier<EndpointSurvey> latest) {
        this.survey = survey;
        NodeScope scope = context.scope();
        table = context.nodeTable("unused operations");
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
        Banner warnings = new Banner(Tone.WARNING);
        warnings.show(survey.warnings());
        ComboBox<Term> term = LifetimeChooser.chooser(Term.UNTIL_RESTART);
        Modal modal = context.dialogs()
                .open("Unused on " + scope.target().describe(), Ui.column(caveat, warnings, Ui.styled(table, "framed")))
                .large();
        modal.extras(term, Ui.label("With rows selected, only those are disabled.", "muted", "fine"));
        modal.destructiveAction("Disable these", () -> {
            List<NodeTable.Row<Endpoint>> rows = table.selected().isPresent()
                    ? table.selection().get()
                    : table.rows().getItems();
            if (rows.isEmpty()) {
                modal.showProblem("There is nothing to disable.");
                return;
            }
            try {
                // The list is only as good as the reading that it came from.
                List<Edit> edits = survey.disableUnused(rows);
                latest.get().disableUnused(rows);
                modal.close();
                context.writes().apply(scope, edits, term.getValue());
            } catch (CatbellException refusal) {
                modal.showProblem(requireNonNullElse(refusal.getMessage(), ""));
            }
        });
    }

    private void show(Period period) {
        try {
            table.show(
                    EndpointColumns.ofDocument(),
                    survey.unusedSince(period.start()).rows());
            Instant since = survey.endpoints().countedSince().orElseThrow();
            caveat.setText("The nodes have counted calls for "
                    + Formats.roughly(System.currentTimeMillis() - since.toEpochMilli())
                    + ". Nothing is known of earlier ones, so look through the list.");
        } catch (CatbellException notCounted) {
            table.show(EndpointColumns.ofDocument(), List.of());
            caveat.setText(notCounted.getMessage());
        }
    }
}
