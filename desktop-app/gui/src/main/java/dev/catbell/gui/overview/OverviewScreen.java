package dev.catbell.gui.overview;

import dev.catbell.api.node.NodeInfo;
import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.readings.ThreadDumpReading;
import dev.catbell.client.logging.ThreadDumps;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.startup.StartupReport;
import dev.catbell.gui.install.LocalServerList;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.QueryPane;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Logo;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.BorderPane;
import org.jspecify.annotations.Nullable;

/** The selected nodes at a glance or, without any, the way to a first one. */
public final class OverviewScreen extends Screen {
    private static final double LOGO_SIZE = 88;

    private final BorderPane body = Ui.grow(new BorderPane());
    private final NodeQuery<Map<String, NodeInfo>> info;
    private final NodeQuery<Map<String, List<String>>> activities;
    private final NodeQuery<Map<String, NodeCode>> code;
    private final Button dump = Ui.button("Thread dump", this::dumpThreads);
    private @Nullable NodesAndWebapps details;
    private @Nullable Node welcome;

    public OverviewScreen(ScreenContext context) {
        super(context, ScreenId.OVERVIEW);
        info = context.query(NodeQuery.Source.fetching(node -> node.info(), byNode -> byNode));
        activities = new NodeQuery<>(
                this::startingNodes,
                context.background(),
                NodeQuery.Source.fetching(StartupReport::currentActivities, byNode -> byNode));
        activities.onValue(byNode -> draw());
        code = context.query(NodeQuery.Source.fetching(NodeCode::fetch, byNode -> byNode));
        code.onValue(byNode -> draw());
        onRefresh(code::reload);
        every(Duration.ofSeconds(3), code::poll);
        every(Duration.ofSeconds(1), () -> {
            if (!startingNodes().target().names().isEmpty()) {
                activities.poll();
            }
        });
        addActions(
                dump,
                Ui.button("Doctor", Icon.PULSE, context::runDoctor),
                Ui.button("Install…", Icon.ADD, this::create));
        setBody(body);
        onRefresh(info::reload);
        onRefresh(this::draw);
        info.onValue(byNode -> draw());
        context.onboarding().demoStarted().subscribe((before, now) -> draw());
        context.workspace().nodesLoaded().subscribe((before, now) -> draw());
        context.workspace().nodes().subscribe((before, now) -> {
            if (body.getScene() != null) {
                draw();
            }
        });
    }

    @Override
    public void create() {
        context.onboarding().install();
    }

    private NodeScope startingNodes() {
        return context.scope()
                .with(Target.nodes(context.workspace().selectedNodes().stream()
                        .filter(node -> node.health() == NodeView.Health.STARTING)
                        .map(NodeView::name)
                        .toArray(String[]::new)));
    }

    private void draw() {
        List<NodeView> nodes = context.workspace().selectedNodes();
        dump.setDisable(nodes.isEmpty());
        if (nodes.isEmpty()) {
            body.setCenter(withoutNodes());
            return;
        }
        if (details == null) {
            details = new NodesAndWebapps(context);
        }
        details.show(
                nodes,
                new NodeFacts(
                        info.value().orElse(Map.of()),
                        activities.value().orElse(Map.of()),
                        code.value().orElse(Map.of())));
        body.setCenter(details);
    }

    private Node withoutNodes() {
        if (!context.workspace().nodesLoaded().get()) {
            return new EmptyStateView(Icon.CLOCK, "Looking for nodes…", "They appear here as they answer.");
        }
        if (!context.workspace().nodes().get().isEmpty()) {
            return QueryPane.noNodes(context);
        }
        if (context.onboarding().demoStarted().get()) {
            return new EmptyStateView(
                    Logo.node(LOGO_SIZE),
                    "The demo's servers are starting",
                    "They appear here in a moment. If they do not, the doctor tells why.");
        }
        if (welcome == null) {
            welcome = welcome();
        }
        return welcome;
    }

    private Node welcome() {
        EmptyStateView view = new EmptyStateView(
                Logo.node(LOGO_SIZE),
                "Put a bell on your server",
                "Catbell rings when Tomcat is ready, and changes log levels, config and endpoints while it runs."
                        + " No server with its listener is running now; one appears here as soon as it begins to start.",
                context.onboarding().buttons());
        view.getChildren()
                .add(new LocalServerList(
                        context.onboarding().localServers(), "Or attach to a running Tomcat, without a restart"));
        return view;
    }

    private void dumpThreads() {
        NodeScope scope = context.scope();
        context.exports().view("Threads of " + scope.target().describe(), "threads.txt", () -> {
            Readout<Map<String, String>> dumps = scope.take(new ThreadDumpReading(), Arguments.NONE);
            return dumps.troubles().stream().map(trouble -> trouble + "\n").collect(Collectors.joining())
                    + ThreadDumps.text(dumps.value());
        });
    }
}
