package dev.catbell.gui.app;

import dev.catbell.gui.settings.Theme;
import dev.catbell.gui.settings.WindowSettings;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.scene.Scene;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;

/**
 * Styles and lays out a small scene that is never shown, on the core that would idle while JavaFX starts. That loads the
 * fonts and the stylesheets and has the style engine compiled, which is a large part of the real first frame.
 */
final class StyleWarmUp {
    private static final int ROUNDS = 3;
    private static final List<String> STYLE_CLASSES = List.of(
            "label",
            "button",
            "list-cell",
            "toggle-button",
            "menu-button",
            "scroll-bar",
            "rail-button",
            "heading",
            "pill",
            "state");

    private StyleWarmUp() {}

    /**
     * It must have returned before the JavaFX thread
     * makes its first node: two threads that initialize these classes at once can block each other.
     */
    static void run(WindowSettings settings) {
        VBox root = new VBox();
        Scene scene = new Scene(root);
        Theme.style(scene, settings);
        for (int round = 0; round < ROUNDS; round++) {
            for (String styleClass : STYLE_CLASSES) {
                Text text = Ui.styled(new Text("Catbell " + round), "text");
                root.getChildren()
                        .add(Ui.styled(new HBox(Icon.OK.node(), new StackPane(text)), styleClass, "round-" + round));
            }
            root.applyCss();
            root.layout();
        }
    }
}
