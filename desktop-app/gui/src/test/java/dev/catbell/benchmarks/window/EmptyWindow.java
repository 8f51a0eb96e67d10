package dev.catbell.benchmarks.window;

import javafx.application.Platform;
import javafx.scene.Group;
import javafx.scene.Scene;
import javafx.stage.Stage;

/** The reference for launch time: an empty JavaFX window, which prints one line when it is shown, and exits. */
public final class EmptyWindow {
    private EmptyWindow() {}

    public static void main(String[] arguments) {
        Platform.startup(() -> {
            Stage stage = new Stage();
            stage.setScene(new Scene(new Group(), 1280, 780));
            stage.show();
            System.out.println("window shown");
            Runtime.getRuntime().halt(0);
        });
    }
}
