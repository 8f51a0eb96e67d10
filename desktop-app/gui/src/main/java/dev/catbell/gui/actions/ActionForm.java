package dev.catbell.gui.actions;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import dev.catbell.api.actions.Action;
import dev.catbell.api.actions.ActionField;
import dev.catbell.client.actions.Actions;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.common.CatbellException;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.WriteToasts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** A form with a fitting control for each parameter of an action, and the nodes' answers below it. */
public final class ActionForm extends VBox {
    private static final int LONGEST_IN_A_TOAST = 120;

    private final ScreenContext context;
    private final Action action;
    private final Write write;
    private final Form form = new Form();
    private final Map<String, Supplier<String>> inputs = new LinkedHashMap<>();
    private final VBox answers = Ui.column();

    /**
     * What the form's button does.
     *
     * @param verb the button's text, such as "Run"
     * @param done its past tense
     * @param subject what it is done to
     * @param caution a sentence beside the button and in a confirmation; or empty
     * @param send gets the fields in their order, off the JavaFX thread
     */
    public record Write(
            String verb,
            String done,
            String subject,
            String caution,
            BiFunction<NodeScope, Map<String, String>, Results<String>> send) {}

    private record Answer(String status, boolean troubled, String text) {
        static Answer of(NodeResult<String> result) {
            return new Answer(
                    result.kind().word(), result.troubled(), requireNonNullElse(result.value(), result.problem()));
        }
    }

    /** For a custom action. */
    ActionForm(ScreenContext context, Action action) {
        this(
                context,
                action,
                Map.of(),
                new Write(
                        "Run",
                        "Ran",
                        action.name(),
                        "",
                        (scope, values) -> scope.session()
                                .actions()
                                .run(scope.target().within(Actions.DEFAULT_TIMEOUT), action, values)));
    }

    /** For any write that has fields. {@code initial} fills some of them in. */
    public ActionForm(ScreenContext context, Action action, Map<String, String> initial, Write write) {
        this.context = context;
        this.action = action;
        this.write = write;
        action.fields().forEach(field -> addField(field, initial.getOrDefault(field.name(), "")));
        Node run = Ui.row(
                context.writes().disabledWhenReadOnly(Ui.button(write.verb(), Icon.PLAY, this::run, Styles.ACCENT)),
                Ui.hiddenWhenEmpty(Ui.paragraph(write.caution(), "muted")));
        Label description = Ui.hiddenWhenEmpty(Ui.paragraph(action.description(), "muted"));
        getChildren().addAll(new VBox(2, Ui.paragraph(action.name(), "heading"), description), form, run, answers);
        Ui.styled(this, "padded", "form");
    }

    private void addField(ActionField field, String initial) {
        Node control = controlFor(field);
        if (control instanceof CheckBox flag) {
            flag.setSelected(Boolean.parseBoolean(initial));
        } else if (control instanceof TextField text) {
            text.setText(initial);
        }
        form.add(field.name(), control, hintFor(field));
        if (control instanceof TextField text) {
            form.checking(field.name(), text, typed -> {
                String problem =
                        Actions.check(action, Map.of(field.name(), typed)).get(field.name());
                if (problem != null) {
                    throw new CatbellException(problem);
                }
            });
        }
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
                            write.verb(),
                            write.subject() + " on " + context.scope().target().describe()
                                    + (write.caution().isEmpty()
                                            ? ""
                                            : ". " + write.caution().replaceFirst("\\.$", "")),
                            scope -> {
                                Results<String> results = write.send().apply(scope, values);
                                Platform.runLater(() -> show(results));
                                return WriteToasts.of(
                                        write.done(),
                                        write.subject(),
                                        results.map(answer -> Formats.shortened(answer, LONGEST_IN_A_TOAST)));
                            });
        }
    }

    private void show(Results<String> results) {
        answers.getChildren().clear();
        Map<Answer, List<String>> nodesByAnswer = new LinkedHashMap<>();
        results.all().stream()
                .filter(result -> result.kind() != NodeResult.Kind.SKIPPED)
                .sorted(Comparator.comparing(result -> !result.troubled()))
                .forEach(result -> nodesByAnswer
                        .computeIfAbsent(Answer.of(result), answer -> new ArrayList<>())
                        .add(result.node()));
        nodesByAnswer.forEach((answer, nodes) -> {
            String names = context.workspace()
                    .nodeSetNames()
                    .among(
                            nodes,
                            nodesByAnswer.values().stream()
                                    .flatMap(List::stream)
                                    .toList());
            TextArea text = Ui.code("Answer of " + names, answer.text());
            text.setWrapText(true);
            text.setPrefRowCount((int) Math.min(8, text.getText().lines().count() + text.getLength() / 60));
            Node head = Ui.row(
                    Ui.pill(answer.status(), answer.troubled() ? Tone.DANGER : Tone.SUCCESS),
                    Ui.paragraph(names, "strong"));
            answers.getChildren().add(new VBox(4, head, text));
        });
    }
}
