package dev.catbell.gui.startup;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.readings.StartupReading;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.startup.ProfilePage;
import dev.catbell.client.startup.ProfileText;
import dev.catbell.client.startup.StartupReport;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SegmentedButton;

/** Where the time of a node's start went, and how to get it back. */
public final class StartupScreen extends Screen {
    private static final Duration PERIOD = Duration.ofSeconds(3);

    private final ComboBox<String> node = Ui.choice("startup-node", "Node", List.of(), "");
    private final ComboBox<ProfileChoice> start =
            Ui.rigid(Ui.named(new ComboBox<>(), "startup-profile", "Start or redeploy"));
    private final Label summary = Ui.paragraph("", "strong");
    private final BorderPane body = Ui.grow(new BorderPane());
    private final FlameGraphView flames = new FlameGraphView();
    private final SegmentedButton views = Segments.of(
            List.of(View.values()), one -> one == View.CAUSES ? "Causes" : "Flame graph", View.CAUSES, this::switchTo);
    private final NodeQuery<Starts> query;
    private View view = View.CAUSES;
    private Optional<Shown> shown = Optional.empty();

    private enum View {
        CAUSES,
        FLAME_GRAPH
    }

    private record ProfileChoice(StartProfile profile) {
        @Override
        public String toString() {
            return ProfileText.subject(profile) + ", "
                    + DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm")
                            .format(Instant.ofEpochMilli(profile.time()).atZone(ZoneId.systemDefault()));
        }
    }

    /** What has failed is told apart from the profiles, because a start that has ended its server has none. */
    private record Starts(Map<String, StartupReport> reports, List<String> failures) {
        static Starts of(Map<String, StartupReading.Start> byNode) {
            return new Starts(
                    StartupReading.reports(byNode),
                    byNode.entrySet().stream()
                            .flatMap(node ->
                                    node.getValue().problems().stream().map(problem -> node.getKey() + ": " + problem))
                            .toList());
        }
    }

    private record Shown(String node, StartProfile profile, View view) {}

    public StartupScreen(ScreenContext context) {
        super(context, ScreenId.STARTUP);
        query = context.query(
                NodeQuery.Source.of(new StartupReading(), Arguments.NONE).then(Starts::of));
        Banner failures = new Banner(Tone.WARNING);
        query.onValue(starts -> {
            failures.show(starts.failures());
            offerNodes(starts.reports());
        });
        every(PERIOD, query::poll);
        node.valueProperty().subscribe((before, now) -> offerProfiles());
        start.valueProperty().subscribe((before, now) -> draw());
        Button save = Ui.button("Save as a page…", Icon.EXPORT, this::savePage);
        save.disableProperty().bind(start.valueProperty().isNull());
        addActions(save);
        HBox choices = Ui.bar(node, start, Ui.spacer(), views);
        body.setMinHeight(0);
        setBody(showing(
                query,
                new VBox(
                        failures, choices, Ui.styled(new VBox(Ui.hiddenWhenEmpty(summary)), "startup-summary"), body)));
    }

    private void offerNodes(Map<String, StartupReport> byNode) {
        List<String> names = List.copyOf(byNode.keySet());
        if (!names.equals(node.getItems())) {
            String chosen = node.getValue();
            node.getItems().setAll(names);
            node.setValue(names.contains(chosen) ? chosen : names.get(0));
        }
        offerProfiles();
    }

    /** The newest profile is chosen whenever another has come. */
    private void offerProfiles() {
        List<ProfileChoice> choices = report().stream()
                .flatMap(report -> report.profiles().stream())
                .map(ProfileChoice::new)
                .toList();
        if (!choices.equals(start.getItems())) {
            start.getItems().setAll(choices);
            start.setValue(choices.isEmpty() ? null : choices.get(0));
        }
        Ui.show(start, !choices.isEmpty());
        draw();
    }

    private void switchTo(View chosen) {
        view = chosen;
        draw();
    }

    private void draw() {
        Optional<Shown> wanted =
                Optional.ofNullable(start.getValue()).map(choice -> new Shown(node.getValue(), choice.profile(), view));
        if (wanted.isEmpty()) {
            summary.setText("");
            body.setCenter(new EmptyStateView(
                    Icon.CLOCK,
                    "No profile yet",
                    report().map(StartupReport::whyEmpty).orElse("")));
        } else if (!wanted.equals(shown)) {
            Shown next = wanted.get();
            summary.setText(ProfileText.summary(next.profile()));
            (next.profile().slower().isEmpty() && !next.profile().failed() ? Tone.PLAIN : Tone.WARNING).on(summary);
            body.setCenter(
                    view == View.CAUSES
                            ? Ui.scrolling(new ProfileView(next.profile(), context.exports(), this::showInFlameGraph))
                            : flames);
            if (view == View.FLAME_GRAPH) {
                loadFlames(next);
            }
        }
        shown = wanted;
    }

    private void showInFlameGraph(StartCause cause) {
        views.getButtons().get(1).setSelected(true);
        // A cause without a method names a framework, which is no frame.
        flames.search(cause.method().contains(".") ? cause.method() : "");
    }

    private void loadFlames(Shown wanted) {
        NodeScope scope = context.scope();
        flames.showMessage("Asking the node…");
        context.background()
                .call(
                        () -> flamesOf(scope, wanted),
                        frames -> {
                            if (shown.equals(Optional.of(wanted))) {
                                flames.show(frames);
                            }
                        },
                        flames::showMessage);
    }

    private void savePage() {
        NodeScope scope = context.scope();
        shown.ifPresent(one -> context.exports()
                .save("startup.html", () -> ProfilePage.html(one.node(), one.profile(), flamesOf(scope, one))));
    }

    private static List<FlameFrame> flamesOf(NodeScope scope, Shown one) {
        return scope.with(Target.nodes(one.node()))
                .readAvailable(
                        asked -> StartupReport.flameGraph(asked, one.profile().id()))
                .values()
                .values()
                .iterator()
                .next();
    }

    private Optional<StartupReport> report() {
        return query.value().map(starts -> starts.reports().get(node.getValue()));
    }
}
