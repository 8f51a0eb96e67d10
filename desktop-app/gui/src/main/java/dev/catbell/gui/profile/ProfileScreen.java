package dev.catbell.gui.profile;

import atlantafx.base.theme.Styles;
import dev.catbell.api.health.SampledStacks;
import dev.catbell.api.startup.FlameFrame;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.readings.ProfileReading;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.profile.Profiles;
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
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;

/** Samples the selected nodes for some seconds, and shows where their working threads were. */
public final class ProfileScreen extends Screen {

    private static final double TABLE_SHARE = 0.34;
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
    private final Banner problems = new Banner(Tone.WARNING);
    private final BorderPane body = Ui.grow(new BorderPane());
    private final FlameGraphView flames = new FlameGraphView();
    private final DataTable<Profiles.HotMethod> methods;
    private final Node result;
    private Duration duration = Profiles.USUAL;
    private Map<String, SampledStacks> taken = Map.of();
    private List<FlameFrame> frames = List.of();
    private String part = ALL;

    /** A finished sampling, prepared off the JavaFX thread. */
    private record Taken(
            Map<String, SampledStacks> byNode, List<String> problems, String summary, List<FlameFrame> frames) {}

    public ProfileScreen(ScreenContext context) {
        super(context, ScreenId.PROFILE);
        methods = new DataTable<>("methods", Profiles.HotMethod::method, context.exports());
        methods.whenEmpty(Ui.label("No thread was working. Sample while it is under load.", "muted"));
        methods.onOpen(method -> flames.search(method.method()));
        methods.addTool(
                Segments.of(List.of(ALL, SampledStacks.COMPUTING, SampledStacks.WAITING), name -> name, ALL, chosen -> {
                    part = chosen;
                    draw();
                }),
                () -> {});
        result = Ui.split(Orientation.VERTICAL, TABLE_SHARE, methods, flames);
        save.setDisable(true);
        addActions(save);
        body.setMinHeight(0);
        body.setCenter(new EmptyStateView(
                Icon.CLOCK,
                "Where does the time go?",
                "Catbell looks at the working threads of the selected nodes many times a second, and draws what it"
                        + " sees as a flame graph. Sample while the server is slow."));
        setBody(
                Ui.bar(
                        Ui.rigid(start),
                        Segments.of(
                                DURATIONS,
                                choice -> Formats.roughly(choice.toMillis()),
                                duration,
                                chosen -> duration = chosen),
                        summary),
                problems,
                body);
    }

    @Override
    public void create() {
        start.fire();
    }

    private void sample() {
        Duration wanted = duration;
        NodeScope scope = context.scope();
        NodeScope patient = scope.with(scope.target().within(wanted.plus(Target.DEFAULT_TIMEOUT)));
        start.setDisable(true);
        summary.setText("Sampling " + scope.target().describe() + " for " + Durations.format(wanted) + "…");
        context.background().call(() -> take(patient, wanted), this::show, problem -> {
            start.setDisable(false);
            summary.setText("");
            problems.show(problem.lines().toList());
        });
    }

    private static Taken take(NodeScope scope, Duration duration) {
        Readout<Map<String, SampledStacks>> readout =
                scope.take(new ProfileReading(), Arguments.NONE.with(ProfileReading.DURATION, duration));
        Map<String, SampledStacks> byNode = readout.value();
        List<String> problems = Stream.concat(readout.troubles().stream(), readout.answers().caveats().stream())
                .toList();
        return new Taken(byNode, problems, Profiles.summary(byNode.values()), Profiles.merge(byNode.values()));
    }

    private void show(Taken profile) {
        taken = profile.byNode();
        start.setDisable(false);
        save.setDisable(false);
        summary.setText(
                context.workspace().nodeSetNames().briefly(List.copyOf(taken.keySet())) + ". " + profile.summary());
        problems.show(profile.problems());
        frames = profile.frames();
        draw();
        body.setCenter(result);
    }

    private void draw() {
        List<FlameFrame> shown = part.equals(ALL) ? frames : Profiles.under(part, frames);
        methods.show(COLUMNS, Profiles.hotMethods(shown));
        if (shown.isEmpty()) {
            flames.showMessage("No working thread was seen here.");
        } else {
            flames.show(shown);
        }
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
