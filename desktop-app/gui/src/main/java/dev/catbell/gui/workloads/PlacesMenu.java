package dev.catbell.gui.workloads;

import dev.catbell.client.Catbell;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.internal.exec.KnownPlaces;
import dev.catbell.gui.dialogs.Modal;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** Offers what the user's tools know: containers, Kubernetes contexts and hosts. It connects to a cluster only when that is chosen. */
public final class PlacesMenu extends MenuButton {
    private static final int MOST_SHOWN = 12;

    private final KnownPlaces places;
    private final Exports exports;
    private final Consumer<ExecAddress> onChosen;

    private record Offer(
            List<ExecAddress> containers, List<String> contexts, List<ExecAddress> machines, List<String> problems) {}

    public PlacesMenu(String title, Catbell catbell, Exports exports, Consumer<ExecAddress> onChosen) {
        super(title);
        this.places = new KnownPlaces(catbell.workloads());
        this.exports = exports;
        this.onChosen = onChosen;
        Ui.rigid(this).setId("places");
        getItems().add(note("Looking…"));
        setOnShowing(event -> exports.background().call(this::look, this::offer));
    }

    private Offer look() {
        List<String> problems = new ArrayList<>();
        List<ExecAddress> containers = places.containers(problems::add).stream()
                .map(container -> container.service().orElse(container.address()))
                .distinct()
                .toList();
        return new Offer(containers, places.contexts(), places.machines(), problems);
    }

    private void offer(Offer offer) {
        List<MenuItem> items = new ArrayList<>();
        section(
                items,
                "Containers that run Java",
                offer.containers().stream().map(this::item).toList());
        section(
                items,
                "Kubernetes contexts",
                offer.contexts().stream()
                        .map(context -> Ui.item(context + "…", () -> browse(context)))
                        .toList());
        section(items, "Hosts", offer.machines().stream().map(this::item).toList());
        if (items.isEmpty()) {
            items.add(note("Docker, Podman, kubectl and SSH know of none"));
        }
        if (!offer.problems().isEmpty()) {
            items.add(new SeparatorMenuItem());
            items.add(Ui.item(
                    "Some containers are not listed…",
                    () -> exports.dialogs()
                            .open(
                                    "Some containers are not listed",
                                    Ui.paragraph(String.join("\n\n", offer.problems())))));
        }
        getItems().setAll(items);
    }

    private static void section(List<MenuItem> items, String title, List<MenuItem> entries) {
        if (entries.isEmpty()) {
            return;
        }
        if (!items.isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        if (entries.size() > MOST_SHOWN) {
            items.add(new Menu(title, null, entries.toArray(MenuItem[]::new)));
        } else {
            items.add(note(title));
            items.addAll(entries);
        }
    }

    private MenuItem item(ExecAddress address) {
        return Ui.item(address.toString(), () -> onChosen.accept(address));
    }

    private static MenuItem note(String text) {
        MenuItem item = new MenuItem(text);
        item.setDisable(true);
        return item;
    }

    private void browse(String context) {
        DataTable<ExecAddress> table = new DataTable<>("workloads", ExecAddress::toString, exports);
        Modal modal = exports.dialogs().open("Workloads in " + context, table).large();
        modal.action(
                "Choose",
                () -> table.selected()
                        .ifPresentOrElse(
                                address -> {
                                    modal.close();
                                    onChosen.accept(address);
                                },
                                () -> modal.showProblem("Select a workload first.")));
        List<Column<ExecAddress>> columns = List.of(
                new Column<>("Namespace", 160, address -> address.path().get(0)),
                new Column<>("Name", 240, ExecAddress::name, Column.Trait.GROWS),
                new Column<ExecAddress>("Kind", 120, address -> address.path().get(1)).muted());
        exports.background()
                .call(() -> places.workloadsOf(context), found -> table.show(columns, found), modal::showProblem);
    }
}
