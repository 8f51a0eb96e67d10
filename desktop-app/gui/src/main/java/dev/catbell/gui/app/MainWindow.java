package dev.catbell.gui.app;

import dev.catbell.gui.settings.SettingsStore;
import dev.catbell.gui.settings.Theme;
import dev.catbell.gui.settings.WindowSettings;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Group;
import javafx.scene.Scene;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** The window itself. It appears at once, in its old place and with the outline of what is to come. */
final class MainWindow {
    private static final double FIRST_WIDTH = 1280;
    private static final double FIRST_HEIGHT = 780;
    private static final double LEAST_WIDTH = 1040;
    private static final double LEAST_HEIGHT = 620;
    private static final double RAIL_WIDTH = 72;
    private static final int SETTLING_SECONDS = 2;

    /** How much of the title bar must be on some screen. */
    private static final double GRIP = 40;

    private final Stage stage = new Stage();
    private final SettingsStore settings;

    MainWindow(SettingsStore settings, boolean inTray) {
        this.settings = settings;
        WindowSettings last = settings.get();
        Rectangle side =
                new Rectangle(RAIL_WIDTH + last.sidebarWidth(), 0, Color.web(last.dark() ? "#161b22" : "#f6f8fa"));
        Scene scene = new Scene(new Group(side), Theme.backgroundColor(last.dark()));
        side.heightProperty().bind(scene.heightProperty());
        stage.setScene(scene);
        stage.setTitle("Catbell");
        if (!inTray) {
            show(last.placement());
        }
    }

    Stage stage() {
        return stage;
    }

    /** Runs something once the next frame has been laid out or, in the tray, at once. */
    void afterNextFrame(Runnable action) {
        if (!stage.isShowing()) {
            action.run();
            return;
        }
        Scene scene = stage.getScene();
        scene.addPostLayoutPulseListener(new Runnable() {
            private boolean done;

            @Override
            public void run() {
                if (!done) {
                    done = true;
                    Platform.runLater(() -> {
                        scene.removePostLayoutPulseListener(this);
                        action.run();
                    });
                }
            }
        });
        Platform.requestNextPulse();
    }

    /** Brings the window back from the tray, the task bar or behind others. */
    void raise() {
        if (!stage.isShowing()) {
            show(settings.get().placement());
        }
        stage.setIconified(false);
        stage.toFront();
        stage.requestFocus();
    }

    /** Hides the window, and remembers where it was. */
    void hide() {
        if (stage.isShowing() && !stage.isIconified()) {
            WindowSettings.Placement old = settings.get().placement();
            WindowSettings.Placement now = stage.isMaximized()
                    ? new WindowSettings.Placement(old.x(), old.y(), old.width(), old.height(), true)
                    : new WindowSettings.Placement(
                            stage.getX(), stage.getY(), stage.getWidth(), stage.getHeight(), false);
            settings.update(before -> before.withPlacement(now));
        }
        stage.hide();
    }

    private void show(WindowSettings.Placement last) {
        List<Screen> screens = last.width() > 0
                ? Screen.getScreensForRectangle(last.x() + GRIP, last.y(), Math.max(1, last.width() - 2 * GRIP), GRIP)
                : List.of();
        Rectangle2D room = (screens.isEmpty() ? Screen.getPrimary() : screens.get(0)).getVisualBounds();
        double width = Math.min(room.getWidth(), screens.isEmpty() ? FIRST_WIDTH : Math.max(LEAST_WIDTH, last.width()));
        double height =
                Math.min(room.getHeight(), screens.isEmpty() ? FIRST_HEIGHT : Math.max(LEAST_HEIGHT, last.height()));
        stage.setWidth(width);
        stage.setHeight(height);
        stage.setX(screens.isEmpty() ? room.getMinX() + (room.getWidth() - width) / 2 : last.x());
        stage.setY(screens.isEmpty() ? room.getMinY() + (room.getHeight() - height) / 2 : last.y());
        stage.setMaximized(last.maximized());
        // Under some X11 window managers a new window shrinks to its least size, so that is held up for a moment.
        stage.setMinWidth(width);
        stage.setMinHeight(height);
        stage.show();
        CompletableFuture.delayedExecutor(SETTLING_SECONDS, TimeUnit.SECONDS, Platform::runLater)
                .execute(() -> {
                    stage.setMinWidth(Math.min(width, LEAST_WIDTH));
                    stage.setMinHeight(Math.min(height, LEAST_HEIGHT));
                });
    }
}
