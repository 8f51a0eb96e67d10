package dev.catbell.gui.health;

import atlantafx.base.theme.Styles;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.client.health.internal.HealthMoment;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.readings.ExceptionsReading;
import dev.catbell.client.internal.readings.PastRequestsReading;
import dev.catbell.client.internal.readings.StoryReading;
import dev.catbell.client.internal.record.StoryLine;
import dev.catbell.client.threads.ThreadSummaryText;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.charts.TimeCharts;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.geometry.Orientation;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** What happened on the selected nodes in some time back, above their charts for that time. */
final class PastHealth extends VBox {
    private static final double STORY_SHARE = 0.48;
    private static final int MOST_LINES = 200;
    private static final int MOST_MARKS = 60;
    private static final int ONE_LINE = 70;
    private static final int MOST_NOTES = 3;

    private final ScreenContext context;
    private final GridPane lines = Ui.styled(new GridPane(), "story");
    private final ScrollPane scrolled = Ui.scrolling(lines);
    private final Label notes = Ui.paragraph("", "muted", "fine");
    private final TimeCharts<HealthMoment> charts = HealthCharts.create();
    private @Nullable List<StoryLine> shown;
    private Duration span = Duration.ZERO;

    PastHealth(ScreenContext context) {
        this.context = context;
        notes.setPrefWidth(0);
        notes.setMaxWidth(Double.MAX_VALUE);
        HBox onward = Ui.footer(
                Ui.grow(notes),
                Ui.rigid(Ui.button(
                        "Its exceptions",
                        () -> view(
                                "Exceptions",
                                new ExceptionsReading(),
                                Arguments.NONE
                                        .with(ExceptionsReading.SINCE, span)
                                        .with(ExceptionsReading.TRACES, true)),
                        Styles.SMALL)),
                Ui.rigid(Ui.button(
                        "Its slowest requests",
                        () -> view(
                                "Requests",
                                new PastRequestsReading(),
                                Arguments.NONE.with(PastRequestsReading.SINCE, span)),
                        Styles.SMALL)));
        getChildren()
                .add(Ui.grow(Ui.split(Orientation.VERTICAL, STORY_SHARE, new VBox(Ui.grow(scrolled), onward), charts)));
    }

    static NodeQuery.Source<?, StoryReading.Story> source(Duration span) {
        return NodeQuery.Source.of(new StoryReading(), Arguments.NONE.with(StoryReading.SINCE, span));
    }

    /** {@code certain} tells whether every node has told all that it has. */
    void show(StoryReading.Story story, Duration lookedBack, boolean certain) {
        span = lookedBack;
        List<String> said = StoryReading.notes(story);
        notes.setText(said.stream().limit(MOST_NOTES).collect(Collectors.joining("\n"))
                + (said.size() > MOST_NOTES ? "\nSelect one node for its own notes." : ""));
        if (!story.lines().equals(shown) || story.lines().isEmpty()) {
            shown = story.lines();
            showLines(story, certain);
        }
        Instant now = Instant.now();
        Duration step = HealthMoment.stepFor(
                story.byNode().values().stream()
                        .flatMap(node -> node.figures().stream())
                        .toList(),
                now);
        Map<String, List<HealthMoment>> byNode = new LinkedHashMap<>();
        story.byNode().forEach((node, one) -> byNode.put(node, HealthMoment.inSteps(one.figures(), step)));
        List<TimeCharts.Mark> marks = story.lines().stream()
                .filter(line -> line.trouble() || line.kind().equals(RecordedEvent.STARTED))
                .map(line -> new TimeCharts.Mark(
                        Instant.ofEpochMilli(line.time()), toneOf(line), line.node() + ": " + line.title()))
                .toList();
        charts.show(
                "The same time, with troubles and starts marked",
                byNode,
                span,
                step.multipliedBy(3).dividedBy(2),
                last(marks, MOST_MARKS));
    }

    /** Newest first, since that is what one comes for. */
    private void showLines(StoryReading.Story story, boolean certain) {
        lines.getChildren().clear();
        List<StoryLine> newestFirst = new ArrayList<>(last(story.lines(), MOST_LINES));
        Collections.reverse(newestFirst);
        int row = 0;
        for (StoryLine line : newestFirst) {
            Label title = toneOf(line).on(Ui.paragraph(line.title(), "strong"));
            Label detail = Ui.hiddenWhenEmpty(Ui.paragraph(line.detail(), "muted"));
            Pane text = line.sentences().length() <= ONE_LINE ? new HBox(8, title, detail) : new VBox(1, title, detail);
            text.setPrefWidth(0);
            GridPane.setHgrow(text, Priority.ALWAYS);
            Node threads = Ui.rigid(Ui.button("The threads then", () -> showThreads(line), Styles.SMALL));
            Ui.show(threads, line.kind().equals(RecordedEvent.FINDING));
            Node node = Ui.rigid(Ui.label(line.node()));
            Ui.show(node, story.byNode().size() > 1);
            List<Node> cells = List.of(Ui.rigid(Ui.label(Formats.moment(line.time()), "muted")), node, text, threads);
            cells.forEach(cell -> GridPane.setValignment(cell, VPos.TOP));
            lines.addRow(row++, cells.toArray(Node[]::new));
        }
        if (story.lines().size() > MOST_LINES || newestFirst.isEmpty()) {
            lines.add(
                    Ui.label(
                            newestFirst.isEmpty()
                                    ? StoryReading.nothingHappened(certain)
                                    : "Earlier lines are left out. A report has them all.",
                            "muted"),
                    0,
                    row,
                    4,
                    1);
        }
    }

    private void showThreads(StoryLine finding) {
        NodeScope scope = context.scope();
        Arguments arguments = Arguments.NONE.with(StoryReading.SINCE, span).with(StoryReading.THREADS, true);
        context.exports()
                .view(
                        "The threads of " + finding.node() + " at " + Formats.moment(finding.time()),
                        "threads.txt",
                        () -> Optional.ofNullable(scope.take(new StoryReading(), arguments)
                                        .value()
                                        .byNode()
                                        .get(finding.node()))
                                .flatMap(story -> story.threadsAt(finding.time()))
                                .map(ThreadSummaryText::text)
                                .orElse(
                                        "The node kept no threads for this finding. It takes none while it is short of memory."));
    }

    private <V> void view(String what, Reading<?, V> reading, Arguments arguments) {
        NodeScope scope = context.scope();
        context.exports()
                .view(
                        what + " of the last " + Durations.format(span),
                        what.toLowerCase(Locale.ROOT) + ".txt",
                        () -> reading.text(scope.take(reading, arguments)));
    }

    private static Tone toneOf(StoryLine line) {
        return !line.trouble() ? Tone.PLAIN : line.kind().equals(RecordedEvent.FINDING) ? Tone.WARNING : Tone.DANGER;
    }

    private static <T> List<T> last(List<T> all, int most) {
        return all.subList(Math.max(0, all.size() - most), all.size());
    }
}
