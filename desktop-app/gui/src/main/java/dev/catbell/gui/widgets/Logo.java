package dev.catbell.gui.widgets;

import static java.util.Objects.requireNonNull;

import java.net.URL;
import javafx.scene.Node;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;

/** The app's icon. */
public final class Logo {
    private Logo() {}

    /** Where the picture is. */
    public static URL url() {
        return requireNonNull(Logo.class.getResource("catbell.png"));
    }

    /** A square of so many pixels. */
    public static Node node(double size) {
        // Twice the size, for dense screens.
        ImageView view = new ImageView(new Image(url().toExternalForm(), 2 * size, 2 * size, true, true, true));
        view.setFitWidth(size);
        view.setFitHeight(size);
        return view;
    }
}
