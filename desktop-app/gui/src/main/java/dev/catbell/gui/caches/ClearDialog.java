package dev.catbell.gui.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.nodes.Results;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.WriteToasts;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;

/** Clears one cache or all, on all selected nodes at once or node by node. */
final class ClearDialog {
    private static final List<String> PAUSES = List.of("2 s", "10 s", "30 s", "1 min", "5 min");

    private ClearDialog() {}

    static void open(ScreenContext context, Optional<CacheInfo> only) {
        String subject = only.map(CacheInfo::name).orElse("all caches");
        String name = only.map(CacheInfo::name).orElse("");
        String where = only.map(CacheInfo::scope).orElse("");
        CheckBox inTurn = new CheckBox("Node by node, with a pause of");
        ComboBox<String> pause = Ui.choice("pause", "Pause between nodes", PAUSES, PAUSES.get(1));
        pause.disableProperty().bind(inTurn.selectedProperty().not());
        String what = subject + " on " + context.scope().target().describe();
        Modal modal = context.dialogs()
                .open(
                        "Clear " + what + "?",
                        Ui.column(
                                Ui.paragraph(
                                        "This cannot be undone. One node at a time spares the database, which has to fill the caches again."),
                                Ui.row(inTurn, pause)));
        modal.destructiveAction("Clear", () -> {
            modal.close();
            Optional<Duration> between =
                    inTurn.isSelected() ? Optional.of(Durations.parse(pause.getValue())) : Optional.empty();
            context.writes().run("Clear", what + (between.isPresent() ? ", node by node" : ""), scope -> {
                Caches caches = scope.session().caches();
                Results<List<CacheInfo>> cleared = between.isPresent()
                        ? caches.clearInTurn(
                                scope.target(),
                                name,
                                where,
                                between.get(),
                                node -> Platform.runLater(context.workspace()::markOutdated))
                        : caches.clear(scope.target(), name, where);
                return WriteToasts.of("Cleared", subject, cleared.map(ClearDialog::describe));
            });
        });
    }

    private static String describe(List<CacheInfo> cleared) {
        return cleared.size() == 1 && cleared.get(0).size() >= 0
                ? "it held " + Caches.amount(cleared.get(0).size()) + " "
                        + cleared.get(0).unit()
                : ChangeText.count(cleared.size(), "cache");
    }
}
