package dev.catbell.gui.fields;

import dev.catbell.client.openapi.OpenApi;
import dev.catbell.common.fields.FieldType;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Ui;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.geometry.Pos;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.HBox;
import org.controlsfx.control.SearchableComboBox;

/** Chooses the schema that names are checked against, from a node's document or from a file. */
final class SchemaChooser extends HBox {
    private final ScreenContext context;
    private final ObjectProperty<Optional<FieldType>> schema;
    private final LevelsChooser levels;
    private final MenuButton source = Ui.rigid(Ui.named(new MenuButton(), "schema-source", "What to check against"));
    private final ComboBox<String> type =
            Ui.named(Ui.styled(new SearchableComboBox<>(), "schema-choice"), "schema", "Schema");
    private Optional<OpenApi> document = Optional.empty();

    SchemaChooser(ScreenContext context, ObjectProperty<Optional<FieldType>> schema, LevelsChooser levels) {
        super(8);
        this.context = context;
        this.schema = schema;
        this.levels = levels;
        source.setMnemonicParsing(false);
        source.getItems()
                .addAll(
                        Ui.item("The grammar alone", () -> use("The grammar alone", Optional.empty(), false)),
                        Ui.item("The selected nodes' schema", this::fromNodes),
                        Ui.item("A file's schema…", this::fromFile));
        type.valueProperty().subscribe((before, name) -> choose());
        setAlignment(Pos.CENTER_LEFT);
        setFillHeight(false);
        getChildren().addAll(Ui.rigid(Ui.label("Check against", "muted")), source, type);
        use("The grammar alone", Optional.empty(), false);
    }

    private void fromNodes() {
        NodeScope scope = context.scope();
        context.background()
                .call(
                        () -> OpenApi.fetchFromOne(scope.session().fleet(), scope.target(), ""),
                        read -> use("The nodes' schema", Optional.of(read), true));
    }

    private void fromFile() {
        context.exports()
                .picker()
                .open("Open an OpenAPI document")
                .ifPresent(file -> context.background()
                        .call(
                                () -> OpenApi.read(file, context.exports().toasts()::warn),
                                read -> use(String.valueOf(file.getFileName()), Optional.of(read), false)));
    }

    private void use(String origin, Optional<OpenApi> chosen, boolean fromNodes) {
        document = chosen;
        source.setText(origin);
        List<String> names = chosen.map(OpenApi::schemaNames).orElse(List.of());
        type.getItems().setAll(names);
        type.setValue(names.stream()
                .min(Comparator.comparing(name -> !name.matches("Product(WsDTO)?")))
                .orElse(""));
        Ui.show(type, !names.isEmpty());
        levels.use(chosen, fromNodes);
        choose();
    }

    private void choose() {
        String name = type.getValue();
        schema.set(document.filter(known -> name != null && known.schemaNames().contains(name))
                .map(known -> known.schema(name)));
    }
}
