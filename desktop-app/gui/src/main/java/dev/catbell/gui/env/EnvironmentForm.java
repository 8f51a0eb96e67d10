package dev.catbell.gui.env;

import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.env.Environment;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.workloads.PlacesMenu;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;

/** The dialog that adds an environment or edits one. */
public final class EnvironmentForm {
    private final TextField name = Ui.field("environment-name", "staging");
    private final TextField nodes =
            Ui.styled(Ui.field("environment-nodes", "shop-1.example:9003, shop-2.example:9003"), "mono");
    private final TextField user = Ui.field("environment-user", "Empty if JMX asks for none");
    private final CheckBox attachNew = new CheckBox("Attach to new containers, pods and servers by itself");
    private final CheckBox tls = Ui.rigid(new CheckBox("Use TLS"));
    private final TextField certificate = Ui.field("environment-certificate", "Empty to trust Java's authorities");
    private final ComboBox<AccessStyle> access = Ui.choice(
            "environment-access",
            "Access",
            Stream.of(Environment.Access.values()).map(AccessStyle::of).toList(),
            AccessStyle.of(Environment.Access.OPEN));

    /** Opens it for a new environment that has one workload. */
    public void openFor(ExecAddress address, EnvironmentsModel model, Exports exports) {
        addPlace(address);
        open(model, exports, Optional.empty());
    }

    void open(EnvironmentsModel model, Exports exports, Optional<Environment> edited) {
        attachNew.setId("environment-attach");
        nodes.textProperty()
                .subscribe(typed ->
                        attachNew.setDisable(!typed.matches("(?i).*\\b(docker|podman|compose|k8s|ssh|wsl)://.*")));
        edited.ifPresent(this::fill);
        nodes.setAccessibleText("Nodes");
        Form form = new Form()
                .add("Name", name)
                .add(
                        "Nodes",
                        Ui.row(Ui.grow(nodes), new PlacesMenu("Choose", model.catbell(), exports, this::addPlace)),
                        "A container, workload or SSH host; or HOST:PORT of JMX, or the https:// URL of a node.")
                .checking("Nodes", nodes, typed -> Formats.words(typed).forEach(NodeAddress::parse));
        form.getChildren().add(attachNew);
        form.add("JMX user", Ui.row(Ui.grow(user), tls))
                .add(
                        "Certificate",
                        Exports.withBrowse(certificate, () -> exports.picker().open("Certificate to trust"), () -> {}))
                .add("Access", access, "A protected environment asks before each write.");
        Modal modal =
                exports.dialogs().open(edited.map(old -> "Edit " + old.name()).orElse("Add an environment"), form);
        modal.action("Save", () -> model.save(typed(), edited, modal::close, modal::showProblem));
    }

    private void addPlace(ExecAddress address) {
        nodes.setText(
                nodes.getText().isBlank() ? address.toString() : nodes.getText().strip() + ", " + address);
        if (name.getText().isBlank()) {
            name.setText(address.name());
        }
    }

    private void fill(Environment environment) {
        attachNew.setSelected(environment.attachesByItself());
        name.setText(environment.name());
        nodes.setText(String.join(", ", environment.attachingByItself(false).nodes()));
        user.setText(environment.user());
        tls.setSelected(environment.tls());
        certificate.setText(environment.certificate());
        access.setValue(AccessStyle.of(environment.access()));
    }

    /** Reads the controls now. The checks run later, where their failures are shown. */
    private Supplier<Environment> typed() {
        String typedName = name.getText();
        List<String> addresses = Formats.words(nodes.getText());
        String typedUser = user.getText();
        boolean secure = tls.isSelected();
        String trusted = certificate.getText();
        Environment.Access chosen = access.getValue().access();
        boolean attaches = attachNew.isSelected() && !attachNew.isDisabled();
        return () ->
                new Environment(typedName, addresses, typedUser, secure, trusted, chosen).attachingByItself(attaches);
    }
}
