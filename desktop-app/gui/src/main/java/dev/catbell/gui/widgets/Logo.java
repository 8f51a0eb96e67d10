package dev.catbell.gui.widgets;

import static java.util.Objects.requireNonNull;

import java.net.URL;
import javafx.scene.Node;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;

/** The app's icon. */
public final class Logo {
    private static final int SMALL_PIXELS = 64;

    private Logo() {}

    /** Where the picture is. */
    public static URL url() {
        return requireNonNull(Logo.class.getResource("catbell.png"));
    }

    /** A square of so many pixels. */
    public static Node node(double size) {
        // Decoding the large picture would hold up the window's first frame.
        URL picture = 2 * size <= SMALL_PIXELS ? requireNonNull(Logo.class.getResource("catbell-small.png")) : url();
        // Twice the size, for dense screens.
        ImageView view = new ImageView(new Image(picture.toExternalForm(), 2 * size, 2 * size, true, true, true));
        view.setFitWidth(size);
        view.setFitHeight(size);
        return view;
    }
}
