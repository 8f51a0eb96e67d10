package dev.catbell.gui.install;

import dev.catbell.client.Catbell;
import dev.catbell.client.attach.Attacher;
import dev.catbell.client.attach.LocalServer;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.work.Ticker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** The Tomcats on this machine that have no listener of their own, and what can be done with them. */
public final class LocalServers {
    private static final Duration BETWEEN_SEARCHES = Duration.ofSeconds(5);

    private final Catbell catbell;
    private final Workspace workspace;
    private final Exports exports;
    private final ReadOnlyObjectWrapper<List<LocalServer>> servers = new ReadOnlyObjectWrapper<>(List.of());
    private boolean searching;

    public LocalServers(Catbell catbell, Workspace workspace, Exports exports) {
        this.catbell = catbell;
        this.workspace = workspace;
        this.exports = exports;
    }

    /** Looks for them from now on, while the window shows this machine's nodes. */
    public void watch() {
        workspace.windowVisible().subscribe(new Ticker(BETWEEN_SEARCHES, this::search)::setRunning);
        workspace.revision().subscribe(revision -> search());
    }

    ReadOnlyObjectProperty<List<LocalServer>> servers() {
        return servers.getReadOnlyProperty();
    }

    void attach(LocalServer server) {
        run(
                "Attaching to " + server.name() + "…",
                () -> catbell.attacher().attach(server.pid(), "", List.of(), Attacher.DEFAULT_TIMEOUT),
                result -> Toast.of(Tone.SUCCESS, result.message(), "It stays a node until it stops.")
                        .offering("Install for good…", () -> keep(result.server())));
    }

    void detach(LocalServer server) {
        exports.dialogs()
                .confirm(
                        "Detach from " + server.name() + "?",
                        "Every value that Catbell has changed there is restored.",
                        "Detach",
                        () -> run(
                                "Detaching from " + server.name() + "…",
                                () -> catbell.attacher().detach(server.pid(), Attacher.DEFAULT_TIMEOUT),
                                result -> Toast.of(Tone.SUCCESS, result.message())));
    }

    /** Leads to a listener that is there at the server's next start too. */
    void keep(LocalServer server) {
        Path folder = server.installFolder();
        if (folder != null) {
            new InstallDialog(catbell.installer(), exports).fill(folder, server.name());
            return;
        }
        exports.background()
                .call(
                        catbell.attacher()::agentOption,
                        option -> exports.dialogs()
                                .open(
                                        "Keep the listener in " + server.name(),
                                        Ui.column(
                                                Ui.paragraph(
                                                        "Its Tomcat is embedded, so there is no server.xml. Add this to the options of its JVM:"),
                                                Ui.paragraph(option, "mono", "snippet")))
                                .extras(Ui.button("Copy", Icon.COPY, () -> exports.copy(() -> option))));
    }

    void explain(LocalServer server) {
        exports.dialogs().open("Catbell cannot attach to " + server.name(), Ui.paragraph(server.reason()));
    }

    private void run(String waiting, Callable<Attacher.Result> work, Function<Attacher.Result, Toast> outcome) {
        Runnable endWaiting = exports.toasts().show(Toast.of(Tone.ACCENT, waiting));
        Consumer<Toast> finish = toast -> {
            endWaiting.run();
            exports.toasts().show(toast);
            search();
        };
        exports.background()
                .call(
                        work,
                        result -> finish.accept(outcome.apply(result)),
                        problem -> finish.accept(Toast.of(Tone.DANGER, "That did not work", problem)));
    }

    private void search() {
        if (!workspace.environment().discovered()) {
            servers.set(List.of());
        } else if (!searching && workspace.windowVisible().get()) {
            searching = true;
            exports.background()
                    .call(
                            () -> catbell.attacher().list().stream()
                                    .filter(server -> server.state() != LocalServer.State.INSTALLED)
                                    .toList(),
                            found -> {
                                searching = false;
                                servers.set(workspace.environment().discovered() ? found : List.of());
                            },
                            problem -> searching = false);
        }
    }
}
