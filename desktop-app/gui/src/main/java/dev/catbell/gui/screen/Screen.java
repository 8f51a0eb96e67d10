package dev.catbell.gui.screen;

import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.work.Ticker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** One page of the window: a body, and its part of the header. It reads and ticks only while it can be seen. */
public abstract class Screen {
    protected final ScreenContext context;

    private final VBox root = Ui.styled(new VBox(), "screen");
    private final Label subtitle = Ui.label("", "muted");
    private final HBox actions = Ui.rigid(Ui.row());

    private final List<Runnable> reloads = new ArrayList<>();
    private final List<Ticker> tickers = new ArrayList<>();
    private boolean active;

    protected Screen(ScreenContext context, ScreenId id) {
        this.context = context;

        subtitle.textProperty()
                .bind(context.workspace().scope().map(scope -> scope.target().describe()));
        root.setId("screen-" + id.name().toLowerCase(Locale.ROOT));
        root.setMinSize(0, 0);
        context.workspace().revision().subscribe((before, now) -> {
            if (active) {
                refresh();
            }
        });
    }

    /** The page. */
    public final Node view() {
        return root;
    }

    /** What follows the title and the tabs in the header: the target, and the screen's buttons. */
    public final List<Node> headerParts() {
        return List.of(subtitle, Ui.spacer(), actions);
    }

    /** Tells the screen whether it can be seen. */
    public final void setActive(boolean seen) {
        boolean appeared = seen && !active;
        active = seen;
        tickers.forEach(ticker -> ticker.setRunning(seen));
        if (appeared) {
            refresh();
        }
    }

    /** Reads again. */
    public final void refresh() {
        reloads.forEach(Runnable::run);
    }

    /** Puts the cursor into the screen's filter. */
    public final void focusFilter() {
        Optional.ofNullable(root.lookup(".filter")).ifPresent(Node::requestFocus);
    }

    /** Narrows the screen to what another has led here for, such as a route; by default, it shows all. */
    public void lookFor(String subject) {}

    /** Begins whatever can be added on this screen; by default, nothing. */
    public void create() {}

    protected final void setBody(Node... parts) {
        root.getChildren().setAll(parts);
    }

    protected final void addActions(Node... buttons) {
        actions.getChildren().addAll(buttons);
    }

    /** Replaces the target in the header, for a screen that is not about nodes. */
    protected final void setSubtitle(ObservableValue<String> text) {
        subtitle.textProperty().bind(text);
    }

    /** Runs when the screen appears, on F5, and when the selection or the nodes have changed. */
    protected final void onRefresh(Runnable reload) {
        reloads.add(reload);
    }

    protected final void every(Duration period, Runnable action) {
        tickers.add(new Ticker(period, action));
    }

    /** Gives a table its empty state, which is shown only where every node has told all that it has. */
    protected final void whenSurelyEmpty(DataTable<?> table, NodeQuery<?> query, Node state) {
        Node unsure = EmptyStateView.cannotTell();
        query.state().subscribe(reading -> table.whenEmpty(reading.problems().isEmpty() ? state : unsure));
    }

    /** Keeps a query fresh, and shows the content while it has a value. */
    protected final Node showing(NodeQuery<?> query, Node content) {
        onRefresh(query::reload);
        return new QueryPane(context, query, content);
    }
}
