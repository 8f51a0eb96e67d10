package dev.catbell.gui.settings;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.scene.paint.Color;

/** Light or dark, for the whole app. Make it before any control, or JavaFX loads its own theme first. */
public final class Theme {
    private final Scene scene;
    private final SettingsStore settings;

    public Theme(Scene scene, SettingsStore settings) {
        this.scene = scene;
        this.settings = settings;
        scene.getStylesheets()
                .add(requireNonNull(Theme.class.getResource("catbell.css")).toExternalForm());
        apply();
    }

    /** The colour behind everything. */
    public static Color backgroundColor(boolean dark) {
        return Color.web(dark ? "#0d1117" : "#ffffff");
    }

    /** Changes to the other theme. */
    public void toggle() {
        settings.update(old -> old.withDark(!old.dark()));
        apply();
    }

    private void apply() {
        boolean dark = settings.get().dark();
        Application.setUserAgentStylesheet((dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS());
        scene.setFill(backgroundColor(dark));
    }
}
