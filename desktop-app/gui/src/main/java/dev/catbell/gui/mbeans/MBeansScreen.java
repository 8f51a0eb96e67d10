package dev.catbell.gui.mbeans;

import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.client.mbeans.internal.ListedMBean;
import dev.catbell.client.mbeans.internal.MBeanBranch;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.QueryPane;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.SplitPane;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;

/** Every MBean of the selected nodes. Only the chosen one is read, and only while its attributes can be seen. */
public final class MBeansScreen extends Screen {
    private static final Duration POLLING = Duration.ofSeconds(2);
    private static final String ATTRIBUTES = "Attributes";
    private static final String OPERATIONS = "Operations";

    private final MBeanQuery<List<MBeanBranch>> names;
    private final MBeanQuery<Map<String, Optional<MBeanDescription>>> descriptions;
    private final AttributesView attributes;
    private final OperationsView operations;
    private final BorderPane details = new BorderPane();
    private final Label title = Ui.label("", "strong", "mono");
    private final Label about = Ui.label("", "muted", "fine");
    private final Node head;
    private final Node nothingChosen = new EmptyStateView(
            Icon.SEARCH,
            "Choose an MBean",
            "Its attributes are shown for all selected nodes, with their differences marked.");

    /** The MBean that is shown; empty for none. */
    private String chosen = "";

    private String tab = ATTRIBUTES;

    public MBeansScreen(ScreenContext context) {
        super(context, ScreenId.MBEANS);
        names = new MBeanQuery<>(
                context,
                (scope, none) -> NodeQuery.Source.observing(
                        scope.session().mbeans().names(), byNode -> MBeanBranch.treeOf(ListedMBean.join(byNode))));
        descriptions = new MBeanQuery<>(
                context,
                (scope, mbean) -> NodeQuery.Source.fetching(
                        scope.session().mbeans().description(scope.target(), mbean), byNode -> byNode));
        attributes = new AttributesView(context, descriptions.query());
        operations = new OperationsView(context, descriptions.query(), () -> chosen);
        descriptions
                .query()
                .state()
                .subscribe(state ->
                        about.setText(state.value().map(MBeansScreen::aboutOf).orElse("")));

        MBeanTreeView tree = new MBeanTreeView(context);
        names.query().onValue(tree::show);
        // A filter or a folded branch takes the selection away, and the MBean stays open.
        tree.table()
                .selection()
                .subscribe(rows ->
                        tree.table().selected().flatMap(MBeanBranch::mbean).ifPresent(mbean -> choose(mbean.name())));

        title.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        Node copy = Ui.iconButton(
                Icon.COPY,
                "Copy the MBean's name",
                () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, chosen)));
        VBox heading = Ui.grow(new VBox(title, about));
        heading.setMinWidth(0);
        head = Ui.bar(heading, copy, Segments.of(List.of(ATTRIBUTES, OPERATIONS), name -> name, tab, this::openTab));
        details.setMinSize(0, 0);
        details.setCenter(nothingChosen);

        SplitPane split = Ui.split(Orientation.HORIZONTAL, 0.33, tree.table(), details);
        setBody(new QueryPane(context, names.query(), split));
        onRefresh(() -> {
            names.load("");
            loadChosen();
        });
        every(POLLING, () -> {
            if (!chosen.isEmpty() && tab.equals(ATTRIBUTES)) {
                attributes.poll();
            }
        });
    }

    private void choose(String mbean) {
        if (!mbean.equals(chosen)) {
            chosen = mbean;
            title.setText(mbean);
            details.setTop(head);
            openTab(tab);
        }
    }

    private void openTab(String name) {
        tab = name;
        details.setCenter(tab.equals(ATTRIBUTES) ? attributes.view() : operations.view());
        loadChosen();
    }

    private void loadChosen() {
        if (!chosen.isEmpty()) {
            descriptions.load(chosen);
            if (tab.equals(ATTRIBUTES)) {
                attributes.load(chosen);
            }
        }
    }

    private static String aboutOf(Map<String, Optional<MBeanDescription>> byNode) {
        return byNode.values().stream()
                .flatMap(Optional::stream)
                .findFirst()
                .map(mbean -> mbean.description().isEmpty() ? mbean.className() : mbean.description())
                .orElse("None of the nodes that answer has this MBean.");
    }
}
