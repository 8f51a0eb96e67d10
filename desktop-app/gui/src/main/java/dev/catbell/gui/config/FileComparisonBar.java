package dev.catbell.gui.config;

import atlantafx.base.theme.Styles;
import dev.catbell.client.config.FileComparison;
import dev.catbell.client.config.internal.CloudManifest;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;

/** Starts and stops the comparison of the nodes with a file. For a manifest, it offers the aspects and personas. */
final class FileComparisonBar {
    private static final String NOT_CHOSEN = "Not chosen";

    private final ScreenContext context;
    private final ConfigTable values;
    private final NodeQuery<ConfigListing> query;
    private final NodeQuery.Source<?, ConfigListing> nodesAlone;
    private final HBox choices = Ui.rigid(Ui.row());
    private final Banner banner =
            new Banner(Tone.PLAIN, choices, Ui.button("Stop comparing", this::stop, Styles.SMALL));

    FileComparisonBar(
            ScreenContext context,
            ConfigTable values,
            NodeQuery<ConfigListing> query,
            NodeQuery.Source<?, ConfigListing> nodesAlone) {
        this.context = context;
        this.values = values;
        this.query = query;
        this.nodesAlone = nodesAlone;
    }

    Node view() {
        return banner;
    }

    void chooseFile() {
        context.exports()
                .picker()
                .open("Compare with a properties or YAML file, or a manifest.json")
                .ifPresent(file -> context.background()
                        .call(() -> CloudManifest.at(file, true), manifest -> start(file, manifest)));
    }

    private void start(Path file, Optional<CloudManifest> manifest) {
        banner.show(List.of("Comparing the keys of " + file));
        values.showOnlyDifferences(true);
        choices.getChildren().clear();
        manifest.ifPresent(known -> {
            ComboBox<String> aspect = addChoice("aspect", "Aspect", known.aspects());
            ComboBox<String> persona = addChoice("persona", "Persona", known.personas());
            Stream.of(aspect, persona)
                    .forEach(choice ->
                            choice.valueProperty().subscribe(() -> compare(file, chosen(aspect), chosen(persona))));
        });
        compare(file, "", "");
    }

    private ComboBox<String> addChoice(String id, String title, List<String> names) {
        List<String> items =
                Stream.concat(Stream.of(NOT_CHOSEN), names.stream()).toList();
        ComboBox<String> choice = Ui.choice(id, title, items, NOT_CHOSEN);
        choices.getChildren().addAll(Ui.rigid(Ui.label(title)), choice);
        return choice;
    }

    private static String chosen(ComboBox<String> choice) {
        return NOT_CHOSEN.equals(choice.getValue()) ? "" : choice.getValue();
    }

    private void compare(Path file, String aspect, String persona) {
        Map<String, String> variables = context.catbell().variables();
        query.use(NodeQuery.Source.observing(
                node -> FileComparison.observeFor(node, file),
                byNode -> ConfigListing.of(FileComparison.compare(byNode, file, aspect, persona, variables))));
    }

    private void stop() {
        banner.show(List.of());
        values.showOnlyDifferences(false);
        query.use(nodesAlone);
    }
}
