package dev.catbell.gui.screen;

import dev.catbell.gui.widgets.Icon;
import javafx.scene.input.KeyCombination;

/** The screens, in the order of the navigation. */
public enum ScreenId {
    OVERVIEW("Overview", Icon.OVERVIEW, "Shortcut+1"),
    LOGGERS("Loggers", Icon.LOGGERS, "Shortcut+2"),
    TAIL("Log tail", Icon.TAIL, "Shortcut+3"),
    CONFIG("Config", Icon.CONFIG, "Shortcut+4"),
    ENDPOINTS("Endpoints", Icon.ENDPOINTS, "Shortcut+5"),
    ERRORS("Errors", Icon.WARNING, "Shortcut+6"),
    FIELDS("Fields", Icon.FIELDS, "Shortcut+7"),
    CACHES("Caches", Icon.CACHES, "Shortcut+8"),
    ACTIONS("Actions", Icon.ACTIONS, "Shortcut+9"),
    CHANGES("Changes", Icon.CHANGES, "Shortcut+0"),
    BUILD("Build", Icon.BUILD, "Shortcut+B");

    private final String title;
    private final Icon icon;
    private final String keys;

    ScreenId(String title, Icon icon, String keys) {
        this.title = title;
        this.icon = icon;
        this.keys = keys;
    }

    public String title() {
        return title;
    }

    public Icon icon() {
        return icon;
    }

    public KeyCombination keys() {
        return KeyCombination.valueOf(keys);
    }
}
