package dev.catbell.gui.actions;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import dev.catbell.api.actions.Action;
import dev.catbell.api.actions.ActionField;
import dev.catbell.client.actions.Actions;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.WriteToasts;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** A form with a fitting control for each parameter of an action, and the nodes' answers below it. */
final class ActionForm extends VBox {
    private final ScreenContext context;
    private final Action action;
    private final Form form = new Form();
    private final Map<String, Supplier<String>> inputs = new LinkedHashMap<>();
    private final VBox answers = Ui.column();

    ActionForm(ScreenContext context, Action action) {
        this.context = context;
        this.action = action;
        action.fields().forEach(field -> form.add(field.name(), controlFor(field), hintFor(field)));
        Button run = context.writes().disabledWhenReadOnly(Ui.button("Run", Icon.PLAY, this::run, Styles.ACCENT));
        Label description = Ui.hiddenWhenEmpty(Ui.paragraph(action.description(), "muted"));
        getChildren().addAll(new VBox(2, Ui.label(action.name(), "heading"), description), form, run, answers);
        Ui.styled(this, "padded", "form");
    }

    private Node controlFor(ActionField field) {
        String id = "field-" + field.name();
        if (field.type() == ActionField.Type.FLAG) {
            CheckBox flag = Ui.named(new CheckBox("Yes"), id, field.name());
            inputs.put(field.name(), () -> String.valueOf(flag.isSelected()));
            return flag;
        }
        if (field.type() == ActionField.Type.CHOICE) {
            ComboBox<String> choice = Ui.choice(
                    id,
                    field.name(),
                    Stream.concat(Stream.of(""), field.choices().stream()).toList(),
                    "");
            inputs.put(field.name(), choice::getValue);
            return choice;
        }
        TextField text = Ui.named(field.secret() ? new PasswordField() : new TextField(), id, field.name());
        text.setPromptText(
                switch (field.type()) {
                    case INTEGER -> "A whole number";
                    case DECIMAL -> "A number";
                    case LIST -> "Several, with commas between them";
                    default -> "";
                });
        inputs.put(field.name(), text::getText);
        return text;
    }

    private static String hintFor(ActionField field) {
        String about = field.description().equals(field.name()) ? "" : field.description();
        return ((field.required() ? "Required. " : "") + about).strip();
    }

    private void run() {
        Map<String, String> values = new LinkedHashMap<>();
        inputs.forEach((name, input) -> values.put(name, input.get()));
        Map<String, String> problems = Actions.check(action, values);
        form.showProblems(problems);
        if (problems.isEmpty()) {
            context.writes()
                    .run(
                            "Run",
                            action.name() + " on " + context.scope().target().describe(),
                            scope -> {
                                Results<String> results = scope.session()
                                        .actions()
                                        .run(scope.target().within(Actions.DEFAULT_TIMEOUT), action, values);
                                Platform.runLater(() -> show(results));
                                return WriteToasts.of("Ran", action.name(), results);
                            });
        }
    }

    private void show(Results<String> results) {
        answers.getChildren().clear();
        for (NodeResult<String> result : results.all()) {
            if (result.kind() != NodeResult.Kind.SKIPPED) {
                TextArea text = Ui.code(requireNonNullElse(result.value(), result.problem()));
                text.setWrapText(true);
                text.setPrefRowCount((int) Math.min(8, text.getText().lines().count() + text.getLength() / 60));
                Node head = Ui.row(
                        Ui.label(result.node(), "strong"),
                        Ui.pill(result.kind().word(), result.troubled() ? Tone.DANGER : Tone.SUCCESS));
                answers.getChildren().add(new VBox(4, head, text));
            }
        }
    }
}
