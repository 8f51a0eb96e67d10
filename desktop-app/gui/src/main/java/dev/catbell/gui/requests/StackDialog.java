package dev.catbell.gui.requests;

import dev.catbell.client.nodes.Target;
import dev.catbell.client.requests.RequestOnNode;
import dev.catbell.client.requests.internal.RequestStacks;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;

/** The stack at which a request that has ended was seen for longest. */
final class StackDialog {
    private StackDialog() {}

    static void open(ScreenContext context, RequestOnNode row) {
        Label remark = Ui.paragraph("Reading…", "muted");
        TextArea frames = Ui.grow(Ui.code("Stack", ""));
        frames.setId("stack");
        Modal modal = context.dialogs()
                .open("Where " + row.title() + " was for longest", Ui.column(remark, frames))
                .large();
        modal.extras(Ui.button("Profile its route", () -> {
            modal.close();
            context.leadTo(ScreenId.PROFILE, row.title());
        }));
        NodeScope scope = context.scope();
        NodeScope ofNode = scope.with(Target.nodes(row.node()));
        context.background()
                .call(
                        () -> ofNode.readAvailable(RequestStacks::on).values().values().stream()
                                .flatMap(stacks -> stacks.of(row.request()).stream())
                                .findFirst(),
                        stack -> {
                            remark.setText(
                                    stack.isEmpty()
                                            ? RequestStacks.NONE
                                            : Formats.sentenceCase(row.where()) + ". " + RequestStacks.CAVEAT);
                            frames.setText(String.join("\n", stack.orElse(List.of())));
                        },
                        problem -> {
                            remark.setText("");
                            modal.showProblem(problem);
                        });
    }
}
