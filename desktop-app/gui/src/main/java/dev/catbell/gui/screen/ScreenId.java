package dev.catbell.gui.screen;

import dev.catbell.gui.widgets.Icon;
import java.util.Optional;
import javafx.scene.input.KeyCombination;

/** The screens, in the order of the navigation. The settings file holds these names, so none may be renamed. */
public enum ScreenId {
    OVERVIEW(Section.OVERVIEW, "Nodes", "Overview", Icon.OVERVIEW, "Shortcut+1"),
    STARTUP(Section.OVERVIEW, "Start-up", "Start-up", Icon.CLOCK, ""),
    HEALTH(Section.HEALTH, "Summary", "Health", Icon.PULSE, ""),
    REQUESTS(Section.HEALTH, "Requests", "Requests", Icon.ENDPOINTS, ""),
    SQL(Section.HEALTH, "SQL", "SQL", Icon.CACHES, ""),
    THREADS(Section.HEALTH, "Threads", "Threads", Icon.GROUP, ""),
    MEMORY(Section.HEALTH, "Memory", "Memory", Icon.SERVER, ""),
    PROFILE(Section.HEALTH, "Profile", "Profile", Icon.CLOCK, ""),
    LOGGERS(Section.LOGS, "Loggers", "Loggers", Icon.LOGGERS, "Shortcut+2"),
    TAIL(Section.LOGS, "Tail", "Log tail", Icon.TAIL, "Shortcut+3"),
    EXCEPTIONS(Section.LOGS, "Exceptions", "Exceptions", Icon.WARNING, ""),
    CONFIG(Section.CONFIG, "Values", "Config", Icon.CONFIG, "Shortcut+4"),
    ENDPOINTS(Section.API, "Endpoints", "Endpoints", Icon.ENDPOINTS, "Shortcut+5"),
    ERRORS(Section.API, "Error replies", "Error replies", Icon.WARNING, "Shortcut+6"),
    FIELDS(Section.API, "Fields", "Fields", Icon.FIELDS, "Shortcut+7"),
    CACHES(Section.CACHES, "Live", "Caches", Icon.CACHES, "Shortcut+8"),
    CACHE_ADVICE(Section.CACHES, "Advice", "Cache advice", Icon.CACHES, ""),
    ACTIONS(Section.JMX, "Actions", "Actions", Icon.ACTIONS, "Shortcut+9"),
    MBEANS(Section.JMX, "MBeans", "MBeans", Icon.ACTIONS, ""),
    CHANGES(Section.CHANGES, "Active", "Active changes", Icon.CHANGES, "Shortcut+0"),
    HISTORY(Section.CHANGES, "History", "History of changes", Icon.CHANGES, ""),
    PRESETS(Section.CHANGES, "Presets", "Presets", Icon.GROUP, ""),
    BUILD(Section.BUILD, "Build", "Build", Icon.BUILD, "Shortcut+B");

    private final Section section;
    private final String tab;
    private final String title;
    private final Icon icon;
    private final String keys;

    ScreenId(Section section, String tab, String title, Icon icon, String keys) {
        this.section = section;
        this.tab = tab;
        this.title = title;
        this.icon = icon;
        this.keys = keys;
    }

    public Section section() {
        return section;
    }

    /** Its name among the screens of its section. */
    public String tab() {
        return tab;
    }

    /** Its name where it stands alone. */
    public String title() {
        return title;
    }

    public Icon icon() {
        return icon;
    }

    /** Its shortcut, if it has one. */
    public Optional<KeyCombination> keys() {
        return keys.isEmpty() ? Optional.empty() : Optional.of(KeyCombination.valueOf(keys));
    }
}
