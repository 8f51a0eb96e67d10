package dev.catbell.gui.overview;

import atlantafx.base.theme.Styles;
import dev.catbell.api.code.RunningCode;
import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.internal.code.Reloads;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.WriteToasts;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** On a node's card: that it runs older code than is on disk, and the way to the new. */
final class CodeNotice extends VBox {
    private final ScreenContext context;
    private final Label text = Ui.paragraph("");
    private final Button reload = Ui.button("Reload", this::reload, Styles.SMALL);
    private final Button build;
    private String node = "";
    private String webapp = "";

    CodeNotice(ScreenContext context) {
        super(6);
        this.context = context;
        build = Ui.styled(context.link("Build and restart…", ScreenId.BUILD), Styles.SMALL);
        reload.setMnemonicParsing(false);
        getChildren().addAll(text, Ui.row(reload, build));
    }

    void show(String nodeName, NodeCode code) {
        node = nodeName;
        text.setText(String.join(" ", code.sentences()));
        (code.overwritten() ? Tone.DANGER : code.stale().isEmpty() ? Tone.MUTED : Tone.WARNING).on(text);
        boolean restart =
                code.overwritten() || code.stale().stream().anyMatch(part -> part.need() == RunningCode.Need.RESTART);
        webapp = restart
                ? ""
                : code.stale().stream().map(RunningCode::webapp).findFirst().orElse("");
        reload.setText("Reload " + webapp);
        Ui.show(reload, !webapp.isEmpty());
        Ui.show(build, restart);
        Ui.show(this, !text.getText().isEmpty());
    }

    private void reload() {
        String path = webapp;
        Target target = Target.nodes(node).within(Reloads.DEFAULT_TIMEOUT);
        context.writes()
                .run(
                        "Reload",
                        path + " on " + node,
                        scope -> WriteToasts.of(
                                "Reloaded",
                                path,
                                new Reloads(
                                                scope.session().fleet(),
                                                context.catbell().author())
                                        .inTurn(target, path, begun -> {})
                                        .map(took -> "in " + Durations.format(took))));
    }
}
