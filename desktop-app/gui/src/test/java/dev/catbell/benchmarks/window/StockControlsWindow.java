package dev.catbell.benchmarks.window;

import atlantafx.base.theme.PrimerLight;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SplitPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.controlsfx.control.SegmentedButton;
import org.controlsfx.control.StatusBar;

/**
 * What the libraries alone cost a launch: the theme and the kinds of control on the app's first screen, with none of
 * its code. It prints one line when they are laid out, and exits.
 */
public final class StockControlsWindow {
    private static final int RAIL_ENTRIES = 9;

    private StockControlsWindow() {}

    public static void main(String[] arguments) {
        Platform.startup(() -> {
            Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheetBSS());
            Scene scene = new Scene(controls(), 1280, 780);
            Stage stage = new Stage();
            stage.setScene(scene);
            stage.show();
            scene.addPostLayoutPulseListener(() -> Platform.runLater(() -> {
                System.out.println("window usable");
                Runtime.getRuntime().halt(0);
            }));
            Platform.requestNextPulse();
        });
    }

    private static Parent controls() {
        VBox rail = new VBox();
        for (int entry = 0; entry < RAIL_ENTRIES; entry++) {
            rail.getChildren().add(new ToggleButton("Entry " + entry));
        }
        ListView<String> targets = new ListView<>();
        targets.getItems().add("All nodes");
        VBox screen = new VBox(
                new SegmentedButton(new ToggleButton("Nodes"), new ToggleButton("Start-up")),
                new Label("Put a bell on your server"),
                new Button("Install"));
        StatusBar status = new StatusBar();
        status.getRightItems().add(new Button("Commands"));
        return new BorderPane(
                new SplitPane(new VBox(new MenuButton("Local"), targets), screen), null, null, status, rail);
    }
}
