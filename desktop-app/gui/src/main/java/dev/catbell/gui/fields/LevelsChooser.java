package dev.catbell.gui.fields;

import dev.catbell.client.fields.internal.LevelCatalog;
import dev.catbell.client.fields.internal.NodeLevels;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Ui;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.geometry.Pos;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.HBox;

/** Chooses where the level mappings come from: the nodes, Spring XML files, or neither. */
final class LevelsChooser extends HBox {
    private static final String STANDARD = "SAP's standard levels";

    private final ScreenContext context;
    private final FieldsModel model;
    private final MenuButton source =
            Ui.rigid(Ui.named(new MenuButton(STANDARD), "levels-source", "Where the level mappings come from"));
    private Optional<OpenApi> document = Optional.empty();
    private Origin origin = Origin.NONE;
    private int newest;

    private enum Origin {
        NONE,
        NODES,
        FILES
    }

    LevelsChooser(ScreenContext context, FieldsModel model) {
        super(8);
        this.context = context;
        this.model = model;
        source.setMnemonicParsing(false);
        source.getItems()
                .addAll(
                        Ui.item(STANDARD, this::standard),
                        Ui.item("The selected nodes' mappings", this::fromNodes),
                        Ui.item(
                                "A Spring XML file…",
                                () -> context.exports()
                                        .picker()
                                        .open("Open a Spring XML file with level mappings")
                                        .ifPresent(this::fromFiles)),
                        Ui.item(
                                "A project's folder…",
                                () -> context.exports()
                                        .picker()
                                        .folder("Search a folder for level mappings")
                                        .ifPresent(this::fromFiles)));
        setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(Ui.label("Levels", "muted"), source);
        Ui.rigid(this);
        Ui.show(this, false);
    }

    /** Follows a change of the document. A document from the nodes brings their mappings, unless files were chosen. */
    void use(Optional<OpenApi> chosen, boolean fromNodes) {
        document = chosen;
        Ui.show(this, chosen.isPresent());
        if (origin == Origin.NODES || (fromNodes && origin == Origin.NONE)) {
            fromNodes();
        }
    }

    private void standard() {
        load(Origin.NONE, STANDARD, warnings -> LevelCatalog.STANDARD);
    }

    private void fromNodes() {
        NodeScope scope = context.scope();
        document.ifPresent(known -> load(Origin.NODES, "The nodes' mappings", warnings -> {
            Results<NodeLevels> results = scope.session().fleet().read(scope.target(), NodeLevels::fetch);
            results.troubles().forEach(result -> warnings.accept(result.node() + ": " + result.problem()));
            return LevelCatalog.ofNodes(results.values(), known, warnings);
        }));
    }

    private void fromFiles(Path path) {
        load(
                Origin.FILES,
                String.valueOf(path.getFileName()),
                warnings ->
                        LevelCatalog.ofFiles(List.of(path), context.catbell().variables(), warnings));
    }

    private void load(Origin from, String title, Function<Consumer<String>, LevelCatalog> read) {
        int number = ++newest;
        context.background()
                .call(
                        () -> {
                            List<String> warnings = new ArrayList<>();
                            return new FieldsModel.LoadedLevels(read.apply(warnings::add), warnings);
                        },
                        loaded -> {
                            if (number == newest) {
                                origin = from;
                                source.setText(title);
                                model.levels.set(loaded);
                            }
                        });
    }
}
