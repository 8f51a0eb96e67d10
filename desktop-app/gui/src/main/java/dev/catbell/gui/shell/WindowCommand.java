package dev.catbell.gui.shell;

import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.Icon;
import javafx.scene.input.KeyCombination;

/** The window's own commands and their keys, in one table. The screens' keys are in {@link ScreenId}. */
enum WindowCommand {
    PALETTE("Open the command palette", Icon.SEARCH, "Shortcut+K"),
    FILTER("Filter this screen", Icon.SEARCH, "Shortcut+F"),
    REFRESH("Refresh", Icon.REFRESH, "F5"),
    CREATE("Add or start, on this screen", Icon.ADD, "Shortcut+N"),
    UNDO("Undo my last change", Icon.UNDO, "Shortcut+Z"),
    RESTART("Build and restart", Icon.REFRESH, "Shortcut+R"),
    NEXT_TAB("Go to the next tab", Icon.CHEVRON, "Ctrl+Tab"),
    TARGETS("Go to the groups and nodes", Icon.GROUP, "F6"),
    ENVIRONMENTS("Choose an environment", Icon.SERVER, "Shortcut+E"),
    THEME("Switch between light and dark theme", Icon.THEME, "Shortcut+T"),
    SETTINGS("Open the settings", Icon.SETTINGS, "Shortcut+Comma"),
    KEYS("Show the keyboard shortcuts", Icon.INFO, "F1"),
    CLOSE("Close the window", Icon.CLOSE, "Shortcut+W"),
    QUIT("Quit Catbell", Icon.STOPPED, "Shortcut+Q");

    private final String title;
    private final Icon icon;
    private final String keys;

    WindowCommand(String title, Icon icon, String keys) {
        this.title = title;
        this.icon = icon;
        this.keys = keys;
    }

    String title() {
        return title;
    }

    Icon icon() {
        return icon;
    }

    KeyCombination keys() {
        return KeyCombination.valueOf(keys);
    }
}
