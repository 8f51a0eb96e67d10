package dev.catbell.gui.build;

import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Side;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.files.FilePicker;
import dev.catbell.gui.widgets.Ui;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** The controls that say what to build. */
final class BuildOptions extends VBox {
    /** The entries of the choice of sides. */
    private enum Sides {
        BOTH("Both sides"),
        FRONT_END("Front end"),
        BACK_END("Back end");

        private final String label;

        Sides(String label) {
            this.label = label;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    private final TextField folder = Ui.field("project", "The project's folder");
    private final TextField targets = Ui.field("build-targets", "Targets");
    private final ComboBox<Sides> sides = Ui.choice("sides", "Sides", List.of(Sides.values()), Sides.BOTH);
    private final CheckBox force = Ui.rigid(new CheckBox("Force"));
    private final FilePicker picker;
    private final Runnable onChange;

    BuildOptions(FilePicker picker, Runnable onChange) {
        this.picker = picker;
        this.onChange = onChange;
        force.setTooltip(Ui.tooltip("Install and build even what is up to date or cached"));
        Stream.of(folder, targets).forEach(field -> field.setOnAction(event -> onChange.run()));
        sides.setOnAction(event -> onChange.run());
        getChildren().add(Ui.bar(Exports.withBrowse(folder, this::pick, onChange), targets, sides, force));
    }

    /** Words the hint for the tool that builds a project of this layout. */
    void hintFor(String layout) {
        targets.setPromptText(
                layout.contains("Maven")
                        ? "Goals: clean package"
                        : layout.contains("Gradle")
                                ? "Tasks: clean build"
                                : layout.contains("Ant") || layout.contains("SAP") ? "Targets: clean all" : "Targets");
    }

    BooleanBinding unnamed() {
        return Bindings.createBooleanBinding(() -> folder.getText().isBlank(), folder.textProperty());
    }

    void setFolder(String path) {
        folder.setText(path);
        onChange.run();
    }

    void browse() {
        pick().ifPresent(path -> setFolder(path.toString()));
    }

    /** Reads the controls now. The path is checked later, where a failure is shown. */
    Supplier<BuildRequest> request() {
        String path = folder.getText().strip();
        Set<Side> chosen =
                switch (sides.getValue()) {
                    case FRONT_END -> Set.of(Side.FRONT_END);
                    case BACK_END -> Set.of(Side.BACK_END);
                    case BOTH -> EnumSet.allOf(Side.class);
                };
        boolean forced = force.isSelected();
        List<String> words = Arrays.stream(targets.getText().split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList();
        return () -> new BuildRequest(Path.of(path), chosen, forced, words, true);
    }

    private Optional<Path> pick() {
        return picker.folder("The project's folder");
    }
}
