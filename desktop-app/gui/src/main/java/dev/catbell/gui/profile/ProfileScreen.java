package dev.catbell.gui.profile;

import atlantafx.base.theme.Styles;
import dev.catbell.api.health.SampledStacks;
import dev.catbell.api.startup.FlameFrame;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.readings.ProfileReading;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.profile.Profiles;
import dev.catbell.client.profile.internal.Plumbing;
import dev.catbell.common.requests.RouteChoice;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.startup.FlameGraphView;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Segments;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javafx.beans.property.StringProperty;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;

/** Samples the selected nodes for some seconds, and shows where their working threads were. */
public final class ProfileScreen extends Screen {

    private static final double TABLE_SHARE = 0.34;
    private static final int ROUTE_COLUMNS = 36;
    private static final String ALL = "All";
    private static final List<Duration> DURATIONS =
            List.of(Duration.ofSeconds(3), Profiles.USUAL, Duration.ofSeconds(30), Duration.ofMinutes(1));
    private static final List<Column<Profiles.HotMethod>> COLUMNS = List.of(
            time("Computed", Profiles.HotMethod::computingMillis),
            time("Waited", Profiles.HotMethod::waitingMillis),
            new Column<>(
                    "The application's method, or the work",
                    300,
                    Profiles.HotMethod::method,
                    Column.Trait.MONO,
                    Column.Trait.GROWS,
                    Column.Trait.CUT_FRONT));

    private final Button start = Ui.button("Sample", Icon.PLAY, this::sample, Styles.ACCENT);
    private final Button save = Ui.button("Save as a page…", Icon.EXPORT, this::savePage);
    private final Label summary = Ui.paragraph("", "muted");
    private final TextField route = Ui.field("route", "All threads, or a route such as GET /products/{code}");
    private final ToggleButton allFrames = Ui.toggle("All frames in the graph");
    private final Label nothingSeen = Ui.paragraph("", "muted");
    private final Banner problems = new Banner(Tone.WARNING);
    private final BorderPane body = Ui.grow(new BorderPane());
    private final FlameGraphView flames = new FlameGraphView();
    private final StringProperty search = flames.searchText();
    private final DataTable<Profiles.HotMethod> methods;
    private final Node result;
    private Duration duration = Profiles.USUAL;
    private Map<String, SampledStacks> taken = Map.of();
    private List<FlameFrame> frames = List.of();
    private List<FlameFrame> withoutPlumbing = List.of();
    private String part = ALL;
    private int newest;

    /** A finished sampling, prepared off the JavaFX thread. */
    private record Taken(
            Map<String, SampledStacks> byNode,
            List<String> problems,
            String summary,
            List<FlameFrame> frames,
            List<FlameFrame> withoutPlumbing) {}

    public ProfileScreen(ScreenContext context) {
        super(context, ScreenId.PROFILE);
        methods = new DataTable<>("methods", Profiles.HotMethod::method, context.exports());
        methods.whenEmpty(nothingSeen);
        methods.selection()
                .subscribe(rows -> search.set(rows.size() == 1 ? rows.get(0).method() : ""));
        // Showing a graph zooms to the widest match.
        search.subscribe((before, now) -> drawFlames());
        allFrames.setTooltip(Ui.tooltip(
                "Also the frames of the server, of filters and of proxies that only lead to the application's"));
        allFrames.selectedProperty().subscribe((before, now) -> drawFlames());
        methods.addViewTool(allFrames);
        route.setAccessibleText("Route to sample");
        route.setPrefColumnCount(ROUTE_COLUMNS);
        route.setOnAction(event -> start.fire());
        methods.onOpen(method -> flames.search(method.method()));
        methods.addTool(
                Segments.of(List.of(ALL, SampledStacks.COMPUTING, SampledStacks.WAITING), name -> name, ALL, chosen -> {
                    part = chosen;
                    draw();
                }),
                () -> {});
        result = Ui.split(Orientation.VERTICAL, TABLE_SHARE, methods, flames);
        save.setDisable(true);
        Button requests = Ui.button("Its slow requests", () -> context.leadTo(ScreenId.REQUESTS, route.getText()));
        route.textProperty().subscribe(typed -> Ui.show(requests, !typed.isBlank()));
        addActions(requests, save);
        body.setMinHeight(0);
        body.setCenter(new EmptyStateView(
                Icon.CLOCK,
                "Where does the time go?",
                "Catbell looks at the working threads of the selected nodes many times a second, and draws what it"
                        + " sees as a flame graph. Sample while the server is slow."));
        HBox summaryBar = Ui.bar(summary);
        summary.textProperty().subscribe(text -> Ui.show(summaryBar, !text.isEmpty()));
        setBody(
                Ui.bar(
                        Ui.rigid(start),
                        Segments.of(
                                DURATIONS,
                                choice -> Formats.roughly(choice.toMillis()),
                                duration,
                                chosen -> duration = chosen),
                        route),
                summaryBar,
                problems,
                body);
    }

    @Override
    public void create() {
        start.fire();
    }

    /** Samples the requests of one route, in place of a sampling that is under way. */
    @Override
    public void lookFor(String subject) {
        route.setText(subject);
        sample();
    }

    private void sample() {
        Duration wanted = duration;
        String typed = route.getText().strip();
        Arguments all = Arguments.NONE.with(ProfileReading.DURATION, wanted);
        Arguments arguments = typed.isEmpty() ? all : all.with(ProfileReading.ROUTE, typed);
        NodeScope scope = context.scope();
        NodeScope patient = scope.with(scope.target().within(wanted.plus(Target.DEFAULT_TIMEOUT)));
        int number = ++newest;
        start.setDisable(true);
        problems.show(List.of());
        summary.setText("Sampling " + (typed.isEmpty() ? "" : typed + " on ")
                + scope.target().describe() + " for " + Durations.format(wanted) + "…");
        context.background()
                .call(
                        () -> take(patient, arguments),
                        profile -> {
                            if (number == newest) {
                                nothingSeen.setText(ProfileReading.nothingSeen(arguments));
                                show(profile, typed);
                            }
                        },
                        problem -> {
                            if (number == newest) {
                                start.setDisable(false);
                                summary.setText("");
                                problems.show(problem.lines().toList());
                            }
                        });
    }

    private static Taken take(NodeScope scope, Arguments arguments) {
        Arguments checked = arguments
                .find(ProfileReading.ROUTE)
                .map(typed -> arguments.with(
                        ProfileReading.ROUTE, RouteChoice.parse(typed).toString()))
                .orElse(arguments);
        Readout<Map<String, SampledStacks>> readout = scope.take(new ProfileReading(), checked);
        Map<String, SampledStacks> byNode = readout.value();
        List<String> problems = Stream.concat(readout.troubles().stream(), readout.answers().caveats().stream())
                .toList();
        List<FlameFrame> frames = Profiles.merge(byNode.values());
        return new Taken(byNode, problems, Profiles.summary(byNode.values()), frames, Plumbing.leftOut(frames));
    }

    private void show(Taken profile, String sampledRoute) {
        taken = profile.byNode();
        start.setDisable(false);
        save.setDisable(false);
        summary.setText((sampledRoute.isEmpty() ? "" : sampledRoute + " on ")
                + context.workspace().nodeSetNames().briefly(List.copyOf(taken.keySet())) + ". " + profile.summary());
        problems.show(profile.problems());
        frames = profile.frames();
        withoutPlumbing = profile.withoutPlumbing();
        draw();
        body.setCenter(result);
    }

    private void draw() {
        methods.show(COLUMNS, Profiles.hotMethods(partOf(frames)));
        drawFlames();
    }

    private void drawFlames() {
        String wanted = search.get();
        // A search must find a frame that is otherwise left out.
        boolean whole = allFrames.isSelected() || (!has(withoutPlumbing, wanted) && has(frames, wanted));
        List<FlameFrame> shown = partOf(whole ? frames : withoutPlumbing);
        if (shown.isEmpty()) {
            flames.showMessage("No working thread was seen here.");
        } else {
            flames.show(shown);
        }
    }

    private List<FlameFrame> partOf(List<FlameFrame> tree) {
        return part.equals(ALL) ? tree : Profiles.under(part, tree);
    }

    private static boolean has(List<FlameFrame> tree, String text) {
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        return tree.stream()
                .anyMatch(frame -> frame.name().toLowerCase(Locale.ROOT).contains(wanted));
    }

    private void savePage() {
        Map<String, SampledStacks> byNode = taken;
        context.exports().save("profile.html", () -> Profiles.page(byNode));
    }

    private static Column<Profiles.HotMethod> time(String title, ToLongFunction<Profiles.HotMethod> millis) {
        return new Column<Profiles.HotMethod>(
                        title,
                        100,
                        method -> millis.applyAsLong(method) == 0
                                ? Formats.NONE
                                : Durations.formatMillis(millis.applyAsLong(method)))
                .counting(method -> (double) millis.applyAsLong(method));
    }
}
