package dev.catbell.gui.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Base64;
import java.util.regex.Pattern;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.scene.paint.Color;

/** Light or dark, and the size of text, for the whole app. Make it before any control, or JavaFX loads its own theme first. */
public final class Theme {
    private static final Pattern PIXELS = Pattern.compile("([\\d.]+)px");

    private final Scene scene;
    private final SettingsStore settings;

    public Theme(Scene scene, SettingsStore settings) {
        this.scene = scene;
        this.settings = settings;
        // In this order, because a new theme has every stylesheet read again.
        applyColours();
        applyTextSize();
    }

    /** The colour behind everything. */
    public static Color backgroundColor(boolean dark) {
        return Color.web(dark ? "#0d1117" : "#ffffff");
    }

    /** Changes to the other theme. */
    public void toggle() {
        setDark(!settings.get().dark());
    }

    void setDark(boolean dark) {
        settings.update(old -> old.withDark(dark));
        applyColours();
    }

    void setTextPercent(int percent) {
        settings.update(old -> old.withPreferences(old.preferences().withTextPercent(percent)));
        applyTextSize();
    }

    /** What the app adds to the theme.  */
    private static URL ownStylesheet() {
        return requireNonNull(Theme.class.getResource("catbell.css"));
    }

    private static String primer(boolean dark) {
        return (dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS();
    }

    private void applyColours() {
        boolean dark = settings.get().dark();
        Application.setUserAgentStylesheet(primer(dark));
        scene.setFill(backgroundColor(dark));
    }

    private void applyTextSize() {
        int percent = settings.get().preferences().textPercent();
        scene.getStylesheets()
                .setAll(
                        percent == UserPreferences.USUAL_TEXT
                                ? ownStylesheet().toExternalForm()
                                : scaled(ownStylesheet(), percent));
    }

    /** JavaFX's CSS has no unit that follows the root's font, so the lengths that are written in px are multiplied. */
    private static String scaled(URL stylesheet, int percent) {
        try (InputStream in = stylesheet.openStream()) {
            String css = PIXELS.matcher(new String(in.readAllBytes(), UTF_8))
                    .replaceAll(length -> Math.round(Double.parseDouble(length.group(1)) * percent / 100) + "px");
            return "data:text/css;base64," + Base64.getEncoder().encodeToString(css.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException("The app's own stylesheet cannot be read", e);
        }
    }
}
