package dev.catbell.gui.install;

import atlantafx.base.theme.Styles;
import dev.catbell.client.attach.LocalServer;
import dev.catbell.gui.widgets.Ui;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.VBox;

/** A line for each of the {@link LocalServers}, with its next step. Without any it takes no room. */
public final class LocalServerList extends VBox {
    /** The folders before a file's name, or the package before a class's. */
    private static final Pattern PLACE = Pattern.compile("^.*[/\\\\](?=.)|^(?:[a-z]\\w*\\.)+(?=[A-Z]\\w*$)");

    private final LocalServers model;
    private final String title;

    public LocalServerList(LocalServers model, String title) {
        this.model = model;
        this.title = title;
        Ui.styled(this, "local-servers");
        model.servers().subscribe(this::show);
    }

    private void show(List<LocalServer> servers) {
        Ui.show(this, !servers.isEmpty());
        getChildren().clear();
        if (!servers.isEmpty()) {
            Node[] rows = servers.stream()
                    .sorted(Comparator.comparing(LocalServer::state))
                    .map(this::row)
                    .toArray(Node[]::new);
            getChildren().addAll(Ui.label(title, "section"), Ui.scrolling(Ui.column(rows)));
        }
    }

    private Node row(LocalServer server) {
        Label name = Ui.label(PLACE.matcher(server.name()).replaceFirst(""));
        Ui.tipOnHover(name, server.name() + ", run by " + server.user());
        Control next =
                switch (server.state()) {
                    case ATTACHABLE ->
                        Ui.named(
                                Ui.button("Attach", () -> model.attach(server), Styles.SMALL, Styles.ACCENT),
                                "attach-" + server.pid(),
                                "Attach to " + server.name());
                    case UNAVAILABLE ->
                        Ui.named(
                                Ui.button("Why not?", () -> model.explain(server), Styles.SMALL),
                                "why-not-" + server.pid(),
                                "Why Catbell cannot attach to " + server.name());
                    case ATTACHED, INSTALLED ->
                        Ui.named(
                                Ui.styled(
                                        new MenuButton(
                                                "Attached",
                                                null,
                                                Ui.item("Install for good…", () -> model.keep(server)),
                                                Ui.item("Detach…", () -> model.detach(server))),
                                        "fine"),
                                "attached-" + server.pid(),
                                "Keep or detach " + server.name());
                };
        // The name has a line of its own, since the sidebar is too narrow for it and a button.
        return new VBox(
                name,
                Ui.row(Ui.rigid(Ui.label("process " + server.pid(), "muted", "fine")), Ui.spacer(), Ui.rigid(next)));
    }
}
