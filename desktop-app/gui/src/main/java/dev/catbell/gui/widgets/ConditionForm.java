package dev.catbell.gui.widgets;

import dev.catbell.common.logging.RequestCondition;
import java.util.List;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** The fields that say which requests a change is for. */
public final class ConditionForm extends VBox {
    private final TextField subject = Ui.styled(Ui.field("only-subject", ""), "mono");
    private final PasswordField secret = Ui.named(new PasswordField(), "only-value", "Value");
    private final VBox fields = new VBox();
    private RequestCondition.Type type = RequestCondition.Type.HEADER;

    public ConditionForm() {
        choose(type);
        getChildren()
                .addAll(
                        new Form()
                                .add(
                                        "For requests with",
                                        Segments.of(
                                                List.of(RequestCondition.Type.values()),
                                                ConditionForm::title,
                                                type,
                                                this::choose)),
                        fields);
        Ui.styled(this, "form");
    }

    /** As the command line takes it. */
    public String typed() {
        return type + ":" + subject.getText() + (type.hasSecret() ? "=" + secret.getText() : "");
    }

    public void focus() {
        subject.requestFocus();
    }

    private void choose(RequestCondition.Type chosen) {
        type = chosen;
        subject.clear();
        Form form = new Form();
        switch (chosen) {
            case HEADER -> addSubject(form, "Name", "X-Debug", "");
            case COOKIE -> addSubject(form, "Name", "JSESSIONID", "");
            case IP -> addSubject(form, "Address", "192.0.2.7", "The caller's address, or one in X-Forwarded-For.");
            case PATH ->
                addSubject(form, "Prefix", "/occ/v2/electronics/users", "It begins with the webapp's own path.");
            case USER ->
                addSubject(
                        form, "Login", "ada@example.com", "As Tomcat or Spring Security knows it, in any letter case.");
        }
        if (chosen.hasSecret()) {
            form.add("Value", secret, "It must match exactly, and is masked like a secret from here on.");
        }
        fields.getChildren().setAll(form);
    }

    private void addSubject(Form form, String name, String example, String hint) {
        subject.setPromptText(example);
        form.add(name, subject, hint);
    }

    private static String title(RequestCondition.Type type) {
        return type == RequestCondition.Type.IP ? "IP address" : Formats.sentenceCase(type.toString());
    }
}
