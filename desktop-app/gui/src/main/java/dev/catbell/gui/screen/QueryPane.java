package dev.catbell.gui.screen;

import atlantafx.base.theme.Styles;
import dev.catbell.client.internal.absence.FailedStart;
import dev.catbell.client.nodes.Target;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.QueryState;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;

/** Shows content while its query has a value, and otherwise why there is none and what to do next. */
public final class QueryPane extends VBox {
    private static final int MOST_PROBLEMS = 3;

    private final ScreenContext context;
    private final NodeQuery<?> query;
    private final Node content;
    private final Banner troubles;

    public QueryPane(ScreenContext context, NodeQuery<?> query, Node content) {
        this.context = context;
        this.query = query;
        this.content = Ui.grow(content);
        troubles = new Banner(Tone.WARNING, Ui.button("Doctor", context::runDoctor, Styles.SMALL));
        Ui.grow(this).setMinHeight(0);
        query.state().subscribe(this::show);
    }

    /** What to show where the target matches no node. */
    public static Node noNodes(ScreenContext context) {
        if (!context.workspace().nodes().get().isEmpty()) {
            return new EmptyStateView(
                    Icon.SERVER,
                    "No node is selected",
                    "Nothing that runs now matches " + context.scope().target().describe() + ".",
                    Ui.button("Select all nodes", () -> context.workspace().select(Target.ALL)));
        }
        return new EmptyStateView(
                Icon.SERVER,
                "No server is running",
                "A server with Catbell's listener appears here as soon as it begins to start.",
                context.onboarding().buttons());
    }

    private void show(QueryState<?> reading) {
        if (reading.phase() == QueryState.Phase.LOADED) {
            troubles.show(reading.problems());
            if (!getChildren().contains(content)) {
                getChildren().setAll(troubles, content);
            }
        } else {
            getChildren().setAll(stateOf(reading));
        }
    }

    private void showFailedStarts() {
        NodeScope scope = context.scope();
        context.exports()
                .view(
                        "What failed on " + scope.target().describe(),
                        "failure.txt",
                        () -> FailedStart.of(scope.session().fleet(), scope.target(), false).stream()
                                .map(failed -> failed.describe() + "\n\n" + failed.trace())
                                .collect(Collectors.joining("\n")));
    }

    private Node stateOf(QueryState<?> reading) {
        String why = reading.problems().stream().limit(MOST_PROBLEMS).collect(Collectors.joining("\n"));
        Button again = Ui.button("Try again", Icon.REFRESH, query::reload);
        Button doctor = Ui.button("Run the doctor", Icon.PULSE, context::runDoctor);
        return switch (reading.phase()) {
            case NO_NODES ->
                why.isEmpty()
                        ? noNodes(context)
                        : new EmptyStateView(
                                Icon.FAILED,
                                "The last start failed",
                                why,
                                Ui.button("Show the trace", this::showFailedStarts));
            case DISCONNECTED -> new EmptyStateView(Icon.UNREACHABLE, "No node answers", why, again, doctor);
            case FAILED -> new EmptyStateView(Icon.FAILED, "That could not be read", why, again);
            case LOADING, LOADED ->
                new EmptyStateView(
                        Icon.CLOCK,
                        "Asking the nodes…",
                        "Each is shown as soon as it answers. If this lasts, select another in the sidebar.");
        };
    }
}
