package dev.catbell.gui.install;

import atlantafx.base.theme.Styles;
import dev.catbell.client.Catbell;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.launch.Demo;
import dev.catbell.common.CatbellException;
import dev.catbell.gui.env.EnvironmentForm;
import dev.catbell.gui.env.EnvironmentsModel;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import dev.catbell.gui.workloads.PlacesMenu;
import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.jspecify.annotations.Nullable;

/** The ways to a first node: attach to a running server, install into one, or try the demo. */
public final class Onboarding implements AutoCloseable {
    private final Catbell catbell;
    private final EnvironmentsModel environments;
    private final Exports exports;
    private final ReadOnlyObjectWrapper<Optional<Path>> demoProject = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyBooleanWrapper demoStarted = new ReadOnlyBooleanWrapper();
    private Demo.@Nullable Running ownDemo;
    private boolean closed;

    private final LocalServers localServers;

    public Onboarding(Catbell catbell, EnvironmentsModel environments, Workspace workspace, Exports exports) {
        localServers = new LocalServers(catbell, workspace, exports);
        this.catbell = catbell;
        this.environments = environments;
        this.exports = exports;
    }

    /** The running servers that could be attached to. */
    public LocalServers localServers() {
        return localServers;
    }

    /** A button for installing, one for containers and hosts, and one for the demo. */
    public Node[] buttons() {
        Button demo = Ui.button("Try the demo", Icon.PLAY, this::tryDemo);
        demo.disableProperty().bind(demoStarted);
        Node places = new PlacesMenu(
                "Container, pod or host",
                catbell,
                exports,
                address -> new EnvironmentForm().openFor(address, environments, exports));
        return new Node[] {Ui.button("Install into a server…", this::install, Styles.ACCENT), places, demo};
    }

    /** Opens the installer's dialog. */
    public void install() {
        new InstallDialog(catbell.installer(), exports);
    }

    /** Starts the demo's servers, which stop when the app quits. */
    public void tryDemo() {
        if (demoStarted.get()) {
            return;
        }
        demoStarted.set(true);
        Runnable endWaiting = exports.toasts().show(Toast.of(Tone.ACCENT, "Setting up the demo's servers…"));
        exports.background()
                .call(
                        this::startDemo,
                        demo -> {
                            endWaiting.run();
                            show(demo);
                        },
                        problem -> {
                            endWaiting.run();
                            demoStarted.set(false);
                            exports.toasts().show(Toast.of(Tone.DANGER, "The demo did not start", problem));
                        });
    }

    /** Turns the window to a running demo. */
    public void show(Demo.Running demo) {
        demoStarted.set(true);
        demoProject.set(Optional.of(demo.project()));
        environments.openForThisRun(demo.environment(), demo.secret());
        exports.toasts()
                .show(Toast.of(
                                Tone.PLAIN,
                                "The demo runs on "
                                        + ChangeText.count(demo.nodes().size(), "server"),
                                "They stop when you quit Catbell.")
                        .offering(
                                "What to try",
                                () -> exports.view("What to try", "demo.txt", () -> String.join("\n", demo.hints()))));
    }

    /** Whether a demo runs, or is about to. */
    public ReadOnlyBooleanProperty demoStarted() {
        return demoStarted.getReadOnlyProperty();
    }

    /** The project that a running demo offers to build. */
    public ReadOnlyObjectProperty<Optional<Path>> demoProject() {
        return demoProject.getReadOnlyProperty();
    }

    /** Stops the demo, if this window started it. */
    @Override
    public synchronized void close() {
        closed = true;
        if (ownDemo != null) {
            ownDemo.close();
        }
    }

    private synchronized Demo.Running startDemo() {
        if (closed) {
            throw new CatbellException("Catbell is quitting.");
        }
        ownDemo = catbell.demo()
                .orElseThrow(() ->
                        new CatbellException("This installation has no demo. Run './catbell demo' in a checkout."))
                .start(catbell, false);
        return ownDemo;
    }
}
