package dev.catbell.gui.build;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.run.BuildProgress;
import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.run.LaneStatus;
import dev.catbell.builder.run.StepTime;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;

/** The lanes one below the other: what they will do or, during a build, their steps on one axis of time. */
final class LaneTimeline extends GridPane {
    private static final double TRACK_HEIGHT = 22;
    private static final double STATE_WIDTH = 170;

    private final ColumnConstraints last = new ColumnConstraints();

    LaneTimeline() {
        super(12, 6);
        ColumnConstraints track = new ColumnConstraints(0, 0, Double.MAX_VALUE);
        track.setHgrow(Priority.ALWAYS);
        getColumnConstraints().addAll(new ColumnConstraints(), track, last);
    }

    void show(BuildPlan plan) {
        last.setPrefWidth(USE_COMPUTED_SIZE);
        beginWith("Side");
        for (Lane lane : plan.lanes()) {
            Label steps = Ui.label(String.join("  →  ", lane.steps()), "mono", "muted");
            steps.setTooltip(Ui.tooltip(String.join("\n", lane.steps())));
            steps.setMinHeight(TRACK_HEIGHT);
            addRow(
                    getRowCount(),
                    name(lane.name(), Icon.BUILD.node()),
                    steps,
                    Ui.label(
                            Formats.sentenceCase(lane.side().label())
                                    + (lane.folder().equals(plan.root()) ? "" : " in " + plan.folderOf(lane)),
                            "muted",
                            "fine"));
        }
    }

    void show(BuildProgress progress) {
        // A fixed width keeps the tracks still while the times change.
        last.setPrefWidth(STATE_WIDTH);
        beginWith("State");
        double total = Math.max(
                1,
                progress.elapsed()
                        .plus(progress.timeLeft().orElse(Duration.ZERO))
                        .toMillis());
        for (LaneStatus lane : progress.lanes()) {
            Tone tone = toneOf(lane.state());
            addRow(
                    getRowCount(),
                    name(lane.name(), tone.on(tone.icon().node())),
                    new Track(lane, total),
                    Ui.label(describe(lane), "fine"));
        }
    }

    private void beginWith(String lastTitle) {
        getChildren().clear();
        addRow(
                0,
                Ui.label("Lane", "column-title"),
                Ui.label("Steps", "column-title"),
                Ui.label(lastTitle, "column-title"));
    }

    private static Node name(String lane, Node icon) {
        Label label = Ui.rigid(Ui.label(lane, "strong"));
        label.setGraphic(icon);
        return label;
    }

    private static String describe(LaneStatus lane) {
        String state = Formats.sentenceCase(lane.state().label());
        if (lane.state().isOver()) {
            return state + ", " + Durations.format(lane.worked());
        }
        return state
                + lane.timeLeft()
                        .filter(left -> !left.isZero())
                        .map(left -> ", " + Durations.format(left) + " left")
                        .orElse("");
    }

    private static Tone toneOf(LaneState state) {
        return switch (state) {
            case RUNNING -> Tone.ACCENT;
            case SUCCEEDED, UP_TO_DATE, RESTORED -> Tone.SUCCESS;
            case FAILED, TIMED_OUT -> Tone.DANGER;
            case WAITING, STOPPED -> Tone.MUTED;
        };
    }

    private static final class Track extends Pane {
        private static final double NARROWEST_TITLED = 44;

        private final List<StepTime> steps;
        private final double totalMillis;

        Track(LaneStatus lane, double totalMillis) {
            this.steps = lane.steps();
            this.totalMillis = totalMillis;
            steps.forEach(step -> getChildren().add(toneOf(lane.state()).on(Ui.label(step.title(), "step"))));
            Ui.styled(this, "lane-track").setPrefSize(0, TRACK_HEIGHT);
            setMinHeight(TRACK_HEIGHT);
        }

        @Override
        protected void layoutChildren() {
            double scale = getWidth() / totalMillis;
            for (int index = 0; index < steps.size(); index++) {
                StepTime step = steps.get(index);
                Label bar = (Label) getChildren().get(index);
                double width = Math.max(2, step.length().toMillis() * scale - 1);
                bar.setContentDisplay(width < NARROWEST_TITLED ? ContentDisplay.GRAPHIC_ONLY : ContentDisplay.CENTER);
                bar.resizeRelocate(Math.rint(step.start().toMillis() * scale), 0, Math.rint(width), getHeight());
            }
        }
    }
}
