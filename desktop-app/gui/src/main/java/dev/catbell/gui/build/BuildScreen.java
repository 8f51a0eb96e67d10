package dev.catbell.gui.build;

import atlantafx.base.theme.Styles;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.run.BuildProgress;
import dev.catbell.builder.run.BuildResult;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.common.files.Folders;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.restart.project.RunningProject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Front end and back end, built side by side. */
public final class BuildScreen extends Screen {
    private static final int MOST_OFFERS = 4;
    private static final Duration PERIOD = Duration.ofMillis(200);

    private final BuildModel model;
    private final BuildOptions options;
    private final OutputView output;
    private final HBox offers = Ui.styled(Ui.bar(), "ruled-below");
    private final NodeQuery<List<RunningProject>> running;
    private final LaneTimeline timeline = new LaneTimeline();
    private final Label clock = Ui.hiddenWhenEmpty(Ui.label("", "strong"));

    public BuildScreen(ScreenContext context) {
        super(context, ScreenId.BUILD);
        model = new BuildModel(context);
        options = new BuildOptions(context.exports().picker(), this::look);
        options.disableProperty().bind(model.busy);
        output = new OutputView(context.exports());
        running = context.query(NodeQuery.Source.fetching(
                RunningProject::of,
                byNode -> byNode.values().stream().flatMap(List::stream).toList()));
        onRefresh(running::reload);
        running.onValue(projects -> offerProjects());
        model.plan.subscribe(plan -> {
            options.hintFor(plan.map(BuildPlan::layout).orElse(""));
            offerProjects();
        });
        offers.disableProperty().bind(model.busy);
        setSubtitle(model.plan.map(plan -> plan.map(BuildPlan::name).orElse("")));
        addButtons();
        layOut();
        model.run.subscribe(output::attach);
        model.busy.subscribe((before, busy) -> showEnd(busy));
        every(PERIOD, this::tick);
        options.setFolder(context.settings().get().project());
        context.onboarding()
                .demoProject()
                .subscribe(project -> project.filter(unused -> !model.busy.get())
                        .ifPresent(path -> options.setFolder(path.toString())));
    }

    @Override
    public void create() {
        if (!model.busy.get() && !options.unnamed().get()) {
            model.start(options.request(), false);
        }
    }

    /** Builds and restarts the project that was chosen last; false if there is none. */
    public boolean buildAndRestart() {
        if (!model.busy.get() && !options.unnamed().get()) {
            model.startWithRestart(options.request());
        }
        return !options.unnamed().get();
    }

    /** Offers the projects of the running nodes, other than the one that is open. */
    private void offerProjects() {
        Optional<Path> open = model.plan.get().map(BuildPlan::root);
        Map<Path, String> nodes = running.value().orElse(List.of()).stream()
                .filter(project ->
                        open.filter(root -> project.folder().startsWith(root)).isEmpty())
                .collect(Collectors.toMap(
                        RunningProject::folder, RunningProject::node, (first, other) -> first, LinkedHashMap::new));
        offers.getChildren().setAll(Ui.rigid(Ui.label("Running here:", "muted")));
        nodes.entrySet().stream().limit(MOST_OFFERS).forEach(project -> {
            Button choose = Ui.button(
                    Folders.name(project.getKey()) + " on " + project.getValue(),
                    Icon.FOLDER,
                    () -> options.setFolder(project.getKey().toString()),
                    Styles.SMALL);
            choose.setTooltip(Ui.tooltip(project.getKey().toString()));
            offers.getChildren().add(choose);
        });
        Ui.show(offers, !nodes.isEmpty());
    }

    private void addButtons() {
        Button build = Ui.named(Ui.button("Build", Icon.PLAY, this::create), "start-build", "Build");
        Button buildAndRestart = Ui.button("Build and restart", Icon.REFRESH, this::buildAndRestart, Styles.ACCENT);
        buildAndRestart.setTooltip(
                Ui.tooltip("Does the least that makes the change live on the server that runs the project"));
        Button buildAndWait = Ui.button("Build, then wait for the server", () -> model.start(options.request(), true));
        HBox starters = Ui.row(buildAndWait, build, buildAndRestart);
        starters.disableProperty().bind(options.unnamed());
        Button cancel = Ui.button("Cancel", Icon.CLOSE, model::cancel, Styles.DANGER, Styles.BUTTON_OUTLINED);
        model.busy.subscribe(busy -> {
            Ui.show(starters, !busy);
            Ui.show(cancel, busy);
        });
        addActions(starters, cancel);
    }

    private void layOut() {
        Label message = Ui.hiddenWhenEmpty(Ui.paragraph(""));
        message.setId("build-message");
        Button showTrace = Ui.button(
                "Show the error",
                () -> {
                    String trace = model.trace.get();
                    context.exports().view("Why the start failed", "failure.txt", () -> trace);
                },
                Styles.SMALL);
        model.trace.subscribe(trace -> Ui.show(showTrace, !trace.isEmpty()));
        Node planned =
                new VBox(notesBanner(), Ui.styled(Ui.column(message, showTrace, clock, timeline), "padded"), output);
        BorderPane body = Ui.grow(new BorderPane());
        Runnable choose = () -> {
            BuildModel.Message now = model.message.get();
            now.tone().on(message).setText(now.text());
            Button browse = Ui.button("Choose a project…", Icon.FOLDER, options::browse);
            if (model.plan.get().isPresent()) {
                body.setCenter(planned);
            } else if (now.tone() == Tone.DANGER) {
                body.setCenter(new EmptyStateView(Icon.FAILED, "That cannot be built", now.text(), browse));
            } else {
                body.setCenter(new EmptyStateView(
                        Icon.BUILD,
                        "Build front end and back end side by side",
                        "Choose an SAP Commerce tree, or a folder that Maven, Gradle, Ant or npm builds.",
                        browse));
            }
        };
        model.message.subscribe(now -> choose.run());
        model.plan.subscribe(plan -> choose.run());
        Stream.<ObservableValue<?>>of(model.plan, model.run)
                .forEach(input -> input.subscribe((before, now) -> drawLanes()));
        setBody(Ui.styled(options, "ruled-below"), offers, body);
    }

    /** What the plan leaves out. It stays during and after the build, and can be copied into catbell.json. */
    private Banner notesBanner() {
        ObservableValue<List<String>> notes = model.plan.map(
                plan -> plan.map(found -> found.notesToShow(false)).orElse(List.of()));
        Runnable copy = () -> {
            String text = String.join("\n", notes.getValue());
            context.exports().copy(() -> text);
        };
        Banner banner = new Banner(Tone.WARNING, Ui.button("Copy", copy, "quiet", Styles.SMALL));
        // Notes wrap over several lines, so a bullet shows where each begins.
        notes.subscribe(all -> banner.show(
                all.size() < 2 ? all : all.stream().map(note -> "• " + note).toList()));
        return banner;
    }

    private void look() {
        if (!options.unnamed().get()) {
            model.look(options.request());
        }
    }

    private void tick() {
        output.tick();
        if (model.busy.get()) {
            drawLanes();
        }
    }

    private void showEnd(boolean busy) {
        drawLanes();
        if (!busy
                && model.run
                        .get()
                        .flatMap(BuildRun::result)
                        .flatMap(BuildResult::failure)
                        .isPresent()) {
            output.showWhatFailed();
        }
    }

    private void drawLanes() {
        Optional<BuildRun> run = model.run.get();
        run.ifPresentOrElse(
                started -> timeline.show(started.progress()),
                () -> model.plan.get().ifPresent(timeline::show));
        clock.setText(run.filter(started -> started.result().isEmpty())
                .map(BuildRun::progress)
                .map(BuildScreen::describe)
                .orElse(""));
    }

    private static String describe(BuildProgress progress) {
        return "Building for " + Formats.roughly(progress.elapsed().toMillis())
                + progress.timeLeft()
                        .filter(left -> !left.isZero())
                        .map(left -> ", about " + Durations.format(left) + " left")
                        .orElse("");
    }
}
