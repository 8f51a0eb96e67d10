package dev.catbell.gui.health;

import atlantafx.base.theme.Styles;
import dev.catbell.api.health.HealthFinding;
import dev.catbell.client.health.NodeHealth;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The findings of the selected nodes, each with the way to its next step. */
final class FindingList extends VBox {

    private static final int MOST_SHOWN = 30;
    private static final String DEAD = "dead";

    private final ScreenContext context;

    FindingList(ScreenContext context) {
        this.context = context;
        Ui.styled(this, "findings");
    }

    /** {@code complete} tells whether every node has answered, and has read all its pools. */
    void show(Map<String, NodeHealth> byNode, boolean complete) {
        Stream<Map.Entry<String, HealthFinding>> deaths = context.workspace().selectedNodes().stream()
                .filter(NodeView::dead)
                .map(node -> Map.entry(node.name(), new HealthFinding(DEAD, "", true, "It has died", node.problem())));
        List<Map.Entry<String, HealthFinding>> findings = Stream.concat(
                        deaths,
                        byNode.entrySet().stream()
                                .flatMap(node -> node.getValue().reading().findings().stream()
                                        .map(finding -> Map.entry(node.getKey(), finding))))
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
            ((FindingRow) getChildren().get(0)).showNone(complete);
        }
    }

    private final class FindingRow extends HBox {

        private final Label title = Ui.label("", "strong");
        private final Label evidence = Ui.paragraph("", "muted");
        private ScreenId next = ScreenId.THREADS;
        private final Button onward =
                Ui.rigid(Ui.button("", () -> context.current().set(next), Styles.SMALL));

        FindingRow() {
            VBox text = Ui.grow(new VBox(2, title, evidence));
            text.setPrefWidth(0);
            Ui.styled(this, "finding").getChildren().addAll(text, onward);
        }

        void show(String node, HealthFinding finding) {
            set(finding.alarm() ? Tone.DANGER : Tone.WARNING, node + ": " + finding.title(), finding.evidence());
            next = switch (finding.kind()) {
                case "request-threads", "database-pool", "database", "stuck-requests" -> ScreenId.REQUESTS;
                case DEAD, "failed-start", "overwritten-jar" -> ScreenId.OVERVIEW;
                case "memory" -> ScreenId.EXCEPTIONS;
                case "busy-thread" -> ScreenId.PROFILE;
                default -> ScreenId.THREADS;
            };
            onward.setText(
                    next == ScreenId.PROFILE
                            ? "Take a profile"
                            : "Show the " + next.title().toLowerCase(Locale.ROOT));
            Ui.show(
                    onward,
                    !finding.kind().equals("memory") || !finding.subject().isEmpty());
        }

        void showNone(boolean complete) {
            set(
                    complete ? Tone.SUCCESS : Tone.PLAIN,
                    complete ? "No finding" : "No finding in what could be read",
                    "Catbell watches for deadlocks, exhausted pools, stuck requests, busy loops, lack of memory, and dead parts.");
            Ui.show(onward, false);
        }

        private void set(Tone tone, String heading, String sentences) {
            tone.on(title).setText(heading);
            title.setGraphic(tone.on(tone.icon().node()));
            evidence.setText(sentences);
        }
    }
}
