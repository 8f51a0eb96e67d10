package dev.catbell.gui.overview;

import atlantafx.base.theme.Styles;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.health.FindingList;
import dev.catbell.gui.nodes.HealthStyle;
import dev.catbell.gui.nodes.NodeAlarms;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.workloads.MemberActions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.VPos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** One node on the overview: its state, its start-up and its heap. It keeps its size while the node gives no answer. */
final class NodeCard extends VBox {
    private static final int LONGEST_SUMMARY = 260;
    private static final int MOST_ACTIVITIES = 3;

    private final ScreenContext context;
    private Optional<NodeView> shown = Optional.empty();
    private final Label name = Ui.label("", "heading");
    private final Label state = Ui.pill("", Tone.MUTED);
    private final Label groups = Ui.paragraph("", "muted", "fine");
    private final Label summary = Ui.paragraph("");
    private final Button showFailure = Ui.button("Show the error", this::showFailure, Styles.SMALL);
    private final Button showHealth = Ui.button("Show its health", this::showHealth, Styles.SMALL);
    private final HBox afterDeath = Ui.row(
            Ui.button("What happened?", this::showPast, Styles.SMALL, Styles.ACCENT),
            Ui.button("Dismiss", this::dismiss, Styles.SMALL));
    private final Button attach =
            Ui.button("Attach", () -> members().attach(shown.stream().toList()), Styles.SMALL, Styles.ACCENT);
    private final Button attachAll = Ui.button("", () -> members().attach(notAttached()), Styles.SMALL);
    private final Button detach = Ui.button("Detach…", () -> shown.ifPresent(members()::detach), Styles.SMALL, "quiet");
    private final HBox attaching = Ui.row(attach, attachAll);
    private final ProgressBar startup = Ui.styled(new ProgressBar(0), Styles.SMALL);
    private final Label activities = Ui.hiddenWhenEmpty(Ui.paragraph("", "muted", "fine"));
    private final HeapCurve heap = new HeapCurve();
    private final GridPane facts = new GridPane(12, 5);
    private final Label uptime = fact("Up for");
    private final Label built = fact("Built");
    private final Label changes = fact("Changes");
    private final Label address = fact("Address");
    private final Label server = fact("Server");
    private final Label heapText = fact("Heap");
    private final CodeNotice code;
    private @Nullable HealthStyle drawn;

    NodeCard(ScreenContext context) {
        this.context = context;
        code = new CodeNotice(context);
        attach.setId("attach-member");
        startup.setMaxWidth(Double.MAX_VALUE);
        startup.setAccessibleText("Start-up progress");
        getChildren()
                .addAll(
                        new VBox(2, Ui.row(name, Ui.spacer(), state), Ui.row(groups, Ui.spacer(), detach)),
                        summary,
                        showFailure,
                        showHealth,
                        afterDeath,
                        attaching,
                        code,
                        startup,
                        activities,
                        Ui.spacer(),
                        facts,
                        heap);
        Ui.styled(this, "node-card");
    }

    void show(NodeView node, NodeFacts known) {
        activities.setText(
                known.activitiesOf(node).stream().limit(MOST_ACTIVITIES).collect(Collectors.joining("\n")));
        NodeCode running = known.codeOf(node);
        code.show(node.name(), running);
        built.setText(running.builtAt() == 0 ? Formats.NONE : Formats.moment(running.builtAt()));
        HealthStyle look = HealthStyle.of(node);
        name.setText(node.name());
        if (!look.equals(drawn)) {
            drawn = look;
            look.tone().on(state).setText(look.word());
            state.setGraphic(look.tone().on(look.icon().node(13)));
            (look.tone() == Tone.DANGER ? Tone.DANGER : Tone.PLAIN).on(summary);
        }
        groups.setText(node.groups().isEmpty() ? "In no group" : String.join(", ", node.groups()));
        Ui.show(showFailure, node.health() == NodeView.Health.FAILED);
        Ui.show(showHealth, !NodeAlarms.of(node).isEmpty());
        Ui.show(afterDeath, node.dead());
        showMember(node);
        boolean moreBehindAButton = showFailure.isVisible() || showHealth.isVisible();
        summary.setText(
                moreBehindAButton ? Formats.shortened(NodeAlarms.summary(node), LONGEST_SUMMARY) : node.summary());
        if (node.notAttached() && attaching.isVisible()) {
            summary.setText(node.summary().replaceFirst("To load the listener: .*", "Attaching needs no restart."));
        }
        Ui.show(summary, !running.overwritten() || moreBehindAButton);
        Ui.show(startup, node.health() == NodeView.Health.STARTING);
        heap.show(
                context.history().heap().of(node),
                node.status() == null ? 0 : node.status().heapMax());
        server.setText(known.infoOf(node).map(NodeCard::describe).orElse(Formats.NONE));
        NodeStatus status = node.status();
        address.setText(
                status == null || status.urls().isEmpty() || MemberActions.isMember(node)
                        ? node.address()
                        : String.join(", ", status.urls()));
        if (status == null) {
            Stream.of(uptime, changes, heapText)
                    .forEach(label -> Tone.PLAIN.on(label).setText(Formats.NONE));
        } else {
            show(status);
        }
    }

    private void show(NodeStatus status) {
        startup.setProgress(status.progress());
        HeapUse use = HeapUse.of(status);
        (use.nearlyFull() ? Tone.DANGER : Tone.PLAIN).on(heapText).setText(use.describe());
        uptime.setText(Durations.formatMillis(status.uptimeMillis()));
        changes.setText((status.activeChanges() == 0 ? "None" : status.activeChanges() + " active")
                + (status.readOnly() ? ", read-only" : ""));
        (status.activeChanges() == 0 ? Tone.PLAIN : Tone.WARNING).on(changes);
    }

    private void showMember(NodeView node) {
        shown = Optional.of(node);
        boolean member = members().appliesTo(node);
        int waiting = notAttached().size();
        Ui.show(attaching, member && node.notAttached());
        Ui.show(attachAll, waiting > 1);
        attachAll.setText("Attach all " + waiting);
        Ui.show(detach, member && node.status() != null);
    }

    private List<NodeView> notAttached() {
        return context.workspace().nodes().get().stream()
                .filter(NodeView::notAttached)
                .toList();
    }

    private MemberActions members() {
        return new MemberActions(context.catbell(), context.workspace(), context.exports());
    }

    private void showFailure() {
        FailureViewer.open(context.exports(), context.scope().with(Target.nodes(name.getText())));
    }

    private void dismiss() {
        context.workspace().dismiss(name.getText());
    }

    private void showHealth() {
        context.leadTo(ScreenId.HEALTH, "");
    }

    private void showPast() {
        context.workspace().select(Target.nodes(name.getText()));
        context.leadTo(ScreenId.HEALTH, FindingList.WHAT_HAPPENED);
    }

    private static String describe(NodeInfo info) {
        String platform = info.platform().equals("Tomcat") ? "" : info.platform() + ", ";
        return platform + info.server().replace("Apache ", "").replace('/', ' ') + ", Java "
                + info.javaVersion().replaceFirst("\\..*", "");
    }

    private Label fact(String title) {
        Label caption = Ui.rigid(Ui.label(title, "muted", "fine"));
        GridPane.setValignment(caption, VPos.TOP);
        Label value = Ui.paragraph("", "fine");
        facts.addRow(facts.getRowCount(), caption, value);
        return value;
    }
}
