package dev.catbell.gui.errors;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.catbell.client.changes.Term;
import dev.catbell.client.errors.Errors;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.errors.ErrorAttribute;
import dev.catbell.common.errors.ErrorHandling;
import dev.catbell.common.errors.ErrorRuleKey;
import dev.catbell.common.errors.ErrorSetting;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** One exception's four values, where each comes from, and the reply that they give. */
final class RuleEditor extends VBox {
    private static final String OWN_MESSAGE = "(the exception's own message)";

    private final ScreenContext context;
    private final Label title = Ui.label("", "strong");
    private final Map<ErrorAttribute, StringProperty> typed = new EnumMap<>(ErrorAttribute.class);
    private final Map<ErrorAttribute, Label> origins = new EnumMap<>(ErrorAttribute.class);
    private final GridPane fields = new GridPane(10, 2);
    private final Label problem = Ui.hiddenWhenEmpty(Tone.DANGER.on(Ui.paragraph("", "fine")));
    private final Label preview = Ui.paragraph("", "mono", "snippet");
    private final ToggleButton xml = Ui.styled(Ui.toggle("XML"), Styles.SMALL);
    private final ComboBox<Term> term = LifetimeChooser.chooser(Term.UNTIL_RESTART);
    private final BooleanProperty untouched = new SimpleBooleanProperty(true);
    private @Nullable Subject subject;

    private record Subject(Errors errors, NodeTable.Row<ErrorHandling> row) {}

    RuleEditor(ScreenContext context) {
        this.context = context;
        addText(ErrorAttribute.STATUS, "Status");
        addChoice(ErrorAttribute.FORMATTER, "Formatter", "FORWARD", "GENERIC");
        addChoice(ErrorAttribute.LOG_STACK, "Log stack", "true", "false");
        addText(ErrorAttribute.MESSAGE, "Message");
        xml.selectedProperty().subscribe((before, now) -> showPreview());
        preview.setMaxWidth(Double.MAX_VALUE);
        VBox content = Ui.styled(
                Ui.column(title, fields, problem, Ui.row(Ui.label("Reply", "strong"), Ui.spacer(), xml), preview),
                "padded");
        Button apply = context.writes().disabledWhenReadOnly(Ui.button("Apply", this::apply, Styles.ACCENT), untouched);
        getChildren().addAll(Ui.grow(Ui.scrolling(content)), Ui.footer(Ui.spacer(), term, apply));
    }

    /** What is being typed stays, unless the row has changed. */
    void show(Errors errors, NodeTable.Row<ErrorHandling> row) {
        boolean same = subject != null && subject.row().equals(row);
        subject = new Subject(errors, row);
        if (same) {
            return;
        }
        title.setText(row.first().exception() + (row.differs() ? " (the first node's values)" : ""));
        for (ErrorSetting setting : row.first().settings()) {
            requireNonNull(typed.get(setting.attribute())).set(setting.value());
            Label origin = requireNonNull(origins.get(setting.attribute()));
            origin.setText(
                    setting.property().isEmpty()
                            ? "built in"
                            : "…" + setting.property().substring(ErrorRuleKey.PREFIX.length()));
            origin.setTooltip(setting.property().isEmpty() ? null : Ui.tooltip(setting.property()));
        }
        showPreview();
    }

    private void addText(ErrorAttribute attribute, String name) {
        TextField field = Ui.field("error-" + attribute.key(), name);
        field.setOnAction(event -> apply());
        add(attribute, name, field, field.textProperty());
    }

    private void addChoice(ErrorAttribute attribute, String name, String... values) {
        ComboBox<String> choice = Ui.choice("error-" + attribute.key(), name, List.of(values), values[0]);
        choice.setMaxWidth(Double.MAX_VALUE);
        StringProperty text = new SimpleStringProperty(values[0]);
        choice.valueProperty().bindBidirectional(text);
        add(attribute, name, choice, text);
    }

    private void add(ErrorAttribute attribute, String name, Control field, StringProperty text) {
        Label origin = Ui.label("", "muted", "origin", "cut-front");
        typed.put(attribute, text);
        origins.put(attribute, origin);
        GridPane.setHgrow(field, Priority.ALWAYS);
        fields.addRow(fields.getRowCount(), Ui.rigid(Ui.label(name)), field);
        fields.add(origin, 1, fields.getRowCount());
        text.subscribe((before, now) -> showPreview());
    }

    private String typedFor(ErrorSetting setting) {
        return requireNonNull(typed.get(setting.attribute())).get();
    }

    private List<ErrorSetting> touched(Subject shown) {
        return shown.row().first().settings().stream()
                .filter(setting -> !typedFor(setting).equals(setting.value()))
                .toList();
    }

    private void showPreview() {
        if (subject == null) {
            return;
        }
        ErrorHandling now = subject.row().first();
        List<ErrorSetting> wanted = now.settings().stream()
                .map(setting -> new ErrorSetting(
                        setting.attribute(),
                        setting.attribute().read(typedFor(setting)).orElse(setting.value()),
                        "",
                        List.of()))
                .toList();
        ErrorHandling then =
                new ErrorHandling(now.exception(), wanted.get(0), wanted.get(1), wanted.get(2), wanted.get(3));
        preview.setText("HTTP " + then.statusCode() + "\n" + Errors.preview(then, OWN_MESSAGE, xml.isSelected()));
        problem.setText(String.join("\n", now.warnings()));
        untouched.set(touched(subject).isEmpty());
    }

    private void apply() {
        Subject shown = subject;
        if (shown == null || untouched.get()) {
            return;
        }
        try {
            context.writes()
                    .apply(
                            touched(shown).stream()
                                    .map(setting -> shown.errors()
                                            .edit(
                                                    shown.row().first().exception(),
                                                    setting.attribute(),
                                                    typedFor(setting)))
                                    .toList(),
                            term.getValue());
        } catch (CatbellException e) {
            problem.setText(e.getMessage());
        }
    }
}
