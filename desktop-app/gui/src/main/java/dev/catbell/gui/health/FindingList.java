package dev.catbell.gui.health;

import atlantafx.base.theme.Styles;
import dev.catbell.api.health.HealthFinding;
import dev.catbell.client.health.internal.PresentHealth;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The findings of the selected nodes, each with the way to its next step. */
public final class FindingList extends VBox {
    /** The subject that leads the Health screen to the past. */
    public static final String WHAT_HAPPENED = "what happened";

    private static final int MOST_SHOWN = 30;
    private static final double MOST_HEIGHT = 200;
    private static final String DEAD = "dead";
    private static final String LATELY = "lately";

    private final ScreenContext context;

    public FindingList(ScreenContext context) {
        this.context = context;
        Ui.styled(this, "findings");
    }

    /** It in a pane that is as high as it is, up to a limit. */
    public ScrollPane scrolled() {
        ScrollPane pane = Ui.scrolling(this);
        pane.minHeightProperty().bind(heightProperty().map(height -> Math.min(height.doubleValue(), MOST_HEIGHT)));
        pane.prefHeightProperty().bind(pane.minHeightProperty());
        VBox.setVgrow(pane, Priority.NEVER);
        return pane;
    }

    /** {@code complete} tells whether every node has answered, and has read all its pools. */
    void showHealth(Map<String, PresentHealth> byNode, boolean complete) {
        Map<String, List<HealthFinding>> findings = new LinkedHashMap<>();
        context.workspace().selectedNodes().stream()
                .filter(NodeView::dead)
                .forEach(node -> findings.put(
                        node.name(), List.of(new HealthFinding(DEAD, "", true, "It has died", node.problem()))));
        byNode.forEach((node, health) -> findings.put(
                node,
                health.lately().isEmpty()
                        ? health.reading().findings()
                        : List.of(new HealthFinding(LATELY, "", false, "No finding now", health.lately()))));
        show(
                findings,
                complete ? Tone.SUCCESS : Tone.PLAIN,
                complete ? "No finding" : "No finding in what could be read",
                "Catbell watches for deadlocks, exhausted pools, stuck requests, busy loops, lack of memory, and dead parts.");
    }

    /** Shows each node's findings or, if there are none, the heading and the sentences. */
    public void show(Map<String, List<HealthFinding>> byNode, Tone tone, String heading, String sentences) {
        List<Map.Entry<String, HealthFinding>> findings = byNode.entrySet().stream()
                .flatMap(node -> node.getValue().stream().map(finding -> Map.entry(node.getKey(), finding)))
                .sorted(Comparator.comparing(finding -> !finding.getValue().alarm()))
                .limit(MOST_SHOWN)
                .toList();
        // The rows are kept, so that a refresh takes no button from under the mouse or the focus.
        int rows = Math.max(1, findings.size());
        while (getChildren().size() < rows) {
            getChildren().add(new FindingRow());
        }
        getChildren().remove(rows, getChildren().size());
        for (int index = 0; index < findings.size(); index++) {
            ((FindingRow) getChildren().get(index))
                    .show(findings.get(index).getKey(), findings.get(index).getValue());
        }
        if (findings.isEmpty()) {
            ((FindingRow) getChildren().get(0)).set(tone, heading, sentences, false);
        }
    }

    private final class FindingRow extends HBox {
        private final Label title = Ui.label("", "strong");
        private final Label evidence = Ui.paragraph("", "muted");
        private ScreenId next = ScreenId.THREADS;
        private String subject = "";
        private final Button onward = Ui.rigid(Ui.button("", this::lead, Styles.SMALL));

        FindingRow() {
            VBox text = Ui.grow(new VBox(2, title, evidence));
            text.setPrefWidth(0);
            Ui.styled(this, "finding").getChildren().addAll(text, onward);
        }

        void show(String node, HealthFinding finding) {
            boolean pool = finding.kind().equals("database-pool");
            next = switch (finding.kind()) {
                case "request-threads", "database", "stuck-requests" -> ScreenId.REQUESTS;
                case DEAD, LATELY -> ScreenId.HEALTH;
                case "failed-start", "overwritten-jar" -> ScreenId.OVERVIEW;
                case "memory" -> finding.subject().equals("OutOfMemoryError") ? ScreenId.EXCEPTIONS : ScreenId.MEMORY;
                case "busy-thread" -> ScreenId.PROFILE;
                default -> ScreenId.THREADS;
            };
            subject = next == ScreenId.HEALTH ? WHAT_HAPPENED : pool ? finding.subject() : "";
            onward.setText(
                    switch (next) {
                        case HEALTH -> "What happened?";
                        case PROFILE -> "Take a profile";
                        default ->
                            pool
                                    ? "Who holds them?"
                                    : "Show the " + next.title().toLowerCase(Locale.ROOT);
                    });
            set(
                    finding.alarm() ? Tone.DANGER : Tone.WARNING,
                    node + ": " + finding.title(),
                    finding.evidence(),
                    next != ScreenId.MEMORY || context.current().get() != next);
        }

        void set(Tone tone, String heading, String sentences, boolean leadsOn) {
            tone.on(title).setText(heading);
            title.setGraphic(tone.on(tone.icon().node()));
            evidence.setText(sentences);
            Ui.show(onward, leadsOn);
        }

        private void lead() {
            if (subject.isEmpty()) {
                context.current().set(next);
            } else {
                context.leadTo(next, subject);
            }
        }
    }
}
