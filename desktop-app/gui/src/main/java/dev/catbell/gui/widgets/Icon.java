package dev.catbell.gui.widgets;

import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.shape.SVGPath;
import javafx.scene.transform.Scale;

/** Line icons on a grid of 24. They are paths, so that no font has to load. */
public enum Icon {
    OVERVIEW("M4 4h7v9H4z M15 4h5v5h-5z M15 13h5v7h-5z M4 17h7v3H4z"),
    LOGGERS("M4 6h9 M17 6h3 M15 4v4 M4 12h3 M11 12h9 M9 10v4 M4 18h10 M18 18h2 M16 16v4"),
    TAIL("M3 5h18v14H3z M7 9.5l3 2.5l-3 2.5 M12.5 15h4"),
    CONFIG("M6 3h8l5 5v13H6z M14 3v5h5 M9.5 13h6 M9.5 17h6"),
    ENDPOINTS("M4 8h15 M15.5 4.5L19 8l-3.5 3.5 M20 16H5 M8.5 12.5L5 16l3.5 3.5"),
    FIELDS("M9 4C5 4 9 12 4 12C9 12 5 20 9 20 M15 4C19 4 15 12 20 12C15 12 19 20 15 20"),
    CACHES("M5 6C5 2.5 19 2.5 19 6C19 9.5 5 9.5 5 6V18C5 21.5 19 21.5 19 18V6 M5 12C5 15.5 19 15.5 19 12"),
    ACTIONS("M13.5 3L5 13.5h6L10.5 21L19 10.5h-6z"),
    CHANGES("M4.5 9A8.2 8.2 0 1 1 4.3 14.5 M4 4.5V9h4.5 M12.3 8v4.3l3 1.7"),
    BUILD("M12 3l8 4.5v9L12 21l-8-4.5v-9z M4 7.5l8 4.5l8-4.5 M12 12v9"),
    OK(Shapes.RING + "M8 12.3l2.8 2.7L16 9.3"),
    FAILED(Shapes.RING + "M9 9l6 6 M15 9l-6 6"),
    CLOCK(Shapes.RING + "M12 7.5V12l3 2"),
    INFO(Shapes.RING + "M12 11v5 M12 7.8v0.2"),
    STOPPED(Shapes.RING + "M8.5 12h7"),
    UNREACHABLE(Shapes.RING + "M5.7 18.3L18.3 5.7"),
    WARNING("M12 4l9.5 16h-19z M12 10v4.5 M12 17.2v0.2"),
    SERVER("M4 4h16v6.5H4z M4 13.5h16V20H4z M7.5 7.2h0.5 M7.5 16.7h0.5"),
    GROUP("M12 4l9 5l-9 5l-9-5z M3 14.5l9 5l9-5"),
    LOCK("M5.5 11h13v9h-13z M8.5 11V8a3.5 3.5 0 0 1 7 0v3"),
    EYE("M2.5 12C7 4 17 4 21.5 12C17 20 7 20 2.5 12z M12 9.5a2.5 2.5 0 1 0 0 5a2.5 2.5 0 1 0 0-5z"),
    SEARCH("M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13z M15.3 15.3L20 20"),
    CLOSE("M6 6l12 12 M18 6L6 18"),
    ADD("M12 5v14 M5 12h14"),
    REFRESH("M19.5 9A8.2 8.2 0 1 0 19.7 14.5 M20 4.5V9h-4.5"),
    UNDO("M8.5 4.5L4 9l4.5 4.5 M4 9h10.5a5.5 5.5 0 0 1 0 11H10"),
    EXPORT("M12 4v11 M7.5 10.5L12 15l4.5-4.5 M4.5 16v4h15v-4"),
    FOLDER("M3 5.5h6.5l2 3H21V19H3z"),
    PLAY("M7.5 5l11 7l-11 7z"),
    PAUSE("M8.5 5v14 M15.5 5v14"),
    THEME(Shapes.RING + "M12 3v18 M12 8h7.5 M12 12h9 M12 16h7.5"),
    CHEVRON("M9 6l6 6l-6 6"),
    COPY("M9 9h11v11H9z M15 5V4H4v11h1"),

    SETTINGS(
            "M12 9a3 3 0 1 0 0 6a3 3 0 1 0 0-6z M10.2 3h3.6l0.5 2.7l2 1.1l2.6-0.9l1.8 3.1l-2.1 1.8v2.4l2.1 1.8l-1.8 3.1l-2.6-0.9l-2 1.1l-0.5 2.7h-3.6l-0.5-2.7l-2-1.1l-2.6 0.9l-1.8-3.1l2.1-1.8v-2.4L3.3 9l1.8-3.1l2.6 0.9l2-1.1z"),
    PULSE("M3 12h4l3-7l4 14l3-7h4");

    private static final double GRID = 24;
    private static final double USUAL_SIZE = 16;

    private final String path;

    Icon(String path) {
        this.path = path;
    }

    /** As large as a line of text. */
    public Node node() {
        return node(USUAL_SIZE);
    }

    /** A square of so many pixels. */
    public Node node(double size) {
        SVGPath glyph = Ui.styled(new SVGPath(), "glyph");
        glyph.setContent(path);
        glyph.getTransforms().add(new Scale(size / GRID, size / GRID));
        Pane box = Ui.styled(new Pane(glyph), "line-icon");
        box.setMinSize(size, size);
        box.setPrefSize(size, size);
        box.setMaxSize(size, size);
        return box;
    }

    private static final class Shapes {
        static final String RING = "M12 3a9 9 0 1 0 0 18a9 9 0 1 0 0-18z ";
    }
}
