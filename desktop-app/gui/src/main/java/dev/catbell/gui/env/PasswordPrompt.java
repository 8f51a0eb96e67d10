package dev.catbell.gui.env;

import dev.catbell.client.env.Environment;
import dev.catbell.client.env.Passwords;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.function.Consumer;
import javafx.scene.control.CheckBox;
import javafx.scene.control.PasswordField;

/** Asks for an environment's password or token. It goes to the keychain, or stays in memory. */
record PasswordPrompt(Passwords passwords, Exports exports) {
    void ask(Environment environment, Consumer<String> onGiven) {
        String name = environment.user().isEmpty() ? "Token" : "Password of " + environment.user();
        PasswordField field = Ui.named(new PasswordField(), "password", name);
        CheckBox remember = new CheckBox("Keep it in the system's keychain");
        Modal modal = exports.dialogs()
                .open("Connect to " + environment.name(), Ui.column(new Form().add(name, field), remember));
        modal.action("Connect", () -> {
            String secret = field.getText();
            if (secret.isEmpty()) {
                modal.showProblem("Type it in first.");
                return;
            }
            modal.close();
            onGiven.accept(secret);
            if (remember.isSelected()) {
                store(environment, secret);
            }
        });
    }

    private void store(Environment environment, String secret) {
        exports.background().call(() -> passwords.store(environment, secret), stored -> {
            if (!stored) {
                exports.toasts()
                        .show(Toast.of(
                                Tone.WARNING,
                                "This desktop has no working keychain",
                                "Catbell will ask again at its next start, unless " + Passwords.variableFor(environment)
                                        + " is set."));
            }
        });
    }
}
