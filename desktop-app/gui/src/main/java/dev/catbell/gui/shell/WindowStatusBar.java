package dev.catbell.gui.shell;

import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Target;
import dev.catbell.gui.env.AccessStyle;
import dev.catbell.gui.nodes.HealthStyle;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import org.controlsfx.control.StatusBar;

/** The window's last line: where you are, how the nodes are, and how many changes are active. */
final class WindowStatusBar extends StatusBar {
    WindowStatusBar(ScreenContext context, Consumer<WindowCommand> commands) {
        Workspace workspace = context.workspace();
        Label environment = Ui.label("", "strong");
        Label access = Ui.pill("", Tone.MUTED);
        workspace.scope().map(NodeScope::environment).subscribe(shown -> {
            AccessStyle look = AccessStyle.of(shown.access());
            environment.setText(shown.name());
            look.tone().on(access).setText(look.word());
            Ui.show(access, shown.access() != Environment.Access.OPEN);
        });
        textProperty().bind(workspace.nodes().map(HealthStyle::tally));
        Button palette = Ui.button(
                "Commands  " + WindowCommand.PALETTE.keys().getDisplayText(),
                Icon.SEARCH,
                () -> commands.accept(WindowCommand.PALETTE),
                "quiet");
        getLeftItems().addAll(environment, access);
        getRightItems().addAll(activeChanges(context), palette);
        for (WindowCommand command :
                List.of(WindowCommand.REFRESH, WindowCommand.THEME, WindowCommand.SETTINGS, WindowCommand.KEYS)) {
            getRightItems()
                    .add(Ui.iconButton(
                            command.icon(),
                            command.title() + " (" + command.keys().getDisplayText() + ")",
                            () -> commands.accept(command)));
        }
    }

    /** Counts over the whole environment, whatever is selected. */
    private static Node activeChanges(ScreenContext context) {
        Workspace workspace = context.workspace();
        Button button = Ui.button(
                "",
                Icon.CHANGES,
                () -> {
                    workspace.select(Target.ALL);
                    context.current().set(ScreenId.CHANGES);
                },
                "quiet");
        button.setId("active-changes");
        context.activeChanges().state().subscribe(reading -> {
            List<ListedChange> changes = reading.value().orElse(List.of());
            long lost = changes.stream().filter(ListedChange::lost).count();
            boolean unknown =
                    reading.value().isEmpty() && !workspace.nodes().get().isEmpty();
            String count = changes.isEmpty() ? "No active changes" : ChangeText.count(changes.size(), "active change");
            String where = reading.problems().isEmpty() ? "" : " on the nodes that answer";
            button.setText(
                    unknown ? "Active changes unknown" : count + where + (lost > 0 ? ", " + lost + " lost" : ""));
            (lost > 0 ? Tone.DANGER : changes.isEmpty() ? Tone.PLAIN : Tone.WARNING).on(button);
        });

        return button;
    }
}
