package dev.catbell.gui.widgets;

import java.util.Locale;
import javafx.css.PseudoClass;
import javafx.scene.Node;

/** The meanings that colour can underline. A word or an icon always says the same. */
public enum Tone {
    PLAIN,
    MUTED,
    ACCENT,
    SUCCESS,
    WARNING,
    DANGER;

    /** Gives a node this tone and no other. */
    public <N extends Node> N on(N node) {
        for (Tone tone : values()) {
            node.pseudoClassStateChanged(
                    PseudoClass.getPseudoClass("tone-" + tone.name().toLowerCase(Locale.ROOT)), tone == this);
        }
        return node;
    }

    /** The icon that says the same. */
    public Icon icon() {
        return switch (this) {
            case SUCCESS -> Icon.OK;
            case WARNING -> Icon.WARNING;
            case DANGER -> Icon.FAILED;
            case ACCENT -> Icon.CLOCK;
            case PLAIN, MUTED -> Icon.INFO;
        };
    }
}
