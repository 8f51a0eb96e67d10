package dev.catbell.gui.install;

import dev.catbell.client.install.Installer;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Puts the listener into a server, or takes it out again. */
final class InstallDialog {
    private final Installer installer;
    private final Exports exports;
    private final TextField folder = Ui.field("server-folder", "The folder of Tomcat or SAP Commerce");
    private final TextField name = Ui.field("node-name", "Optional");
    private final TextField groups = Ui.field("node-groups", "Optional, such as storefront, api");
    private final Modal modal;

    private record Outcome(Installer.Report report, List<String> warnings) {}

    InstallDialog(Installer installer, Exports exports) {
        this.installer = installer;
        this.exports = exports;
        Form form = new Form()
                .add(
                        "Server",
                        Exports.withBrowse(folder, () -> exports.picker().folder("The server's folder"), () -> {}),
                        "Catbell copies one jar and adds one line to server.xml. Uninstall gives back the original file.")
                .add("Node name", name)
                .add("Groups", groups);
        modal = exports.dialogs().open("Install into a server", form);
        modal.extras(Ui.button("Uninstall", this::uninstall));
        modal.action("Install", this::install);
    }

    /** For a server that runs already, and keeps its name. */
    void fill(Path server, String nodeName) {
        folder.setText(server.toString());
        name.setText(nodeName);
    }

    private void install() {
        String nodeName = name.getText();
        List<String> nodeGroups = Formats.words(groups.getText());
        run(server -> {
            Installer.Request request = new Installer.Request(server, nodeName, nodeGroups, false);
            return new Outcome(installer.install(request, false), installer.warnings(request));
        });
    }

    private void uninstall() {
        run(server -> new Outcome(installer.uninstall(server, false), List.of()));
    }

    private void run(Function<Path, Outcome> work) {
        String server = folder.getText().strip();
        if (server.isEmpty()) {
            modal.showProblem("Choose the server's folder first.");
            return;
        }
        exports.background().call(() -> work.apply(Path.of(server)), this::tell, modal::showProblem);
    }

    private void tell(Outcome outcome) {
        Installer.Report report = outcome.report();
        modal.close();
        VBox text = Ui.column();
        report.steps().forEach(step -> text.getChildren().add(Ui.paragraph(step, "muted")));
        text.getChildren().add(Ui.paragraph(report.next(), "strong"));
        Banner warnings = new Banner(Tone.WARNING);
        warnings.show(outcome.warnings());
        text.getChildren().add(warnings);
        exports.dialogs().open(report.steps().isEmpty() ? "Nothing had to change" : "Done", text);
    }
}
