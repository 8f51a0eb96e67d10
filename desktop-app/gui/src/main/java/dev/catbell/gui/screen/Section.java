package dev.catbell.gui.screen;

import dev.catbell.gui.widgets.Icon;
import java.util.List;
import java.util.stream.Stream;

/** The entries of the rail: one for each question that a user comes with. Screens are the tabs inside them. */
public enum Section {
    OVERVIEW("Overview", Icon.OVERVIEW),
    HEALTH("Health", Icon.PULSE),
    LOGS("Logs", Icon.TAIL),
    CONFIG("Config", Icon.CONFIG),
    API("API", Icon.ENDPOINTS),
    CACHES("Caches", Icon.CACHES),
    JMX("JMX", Icon.ACTIONS),
    CHANGES("Changes", Icon.CHANGES),
    BUILD("Build", Icon.BUILD);

    private final String title;
    private final Icon icon;

    Section(String title, Icon icon) {
        this.title = title;
        this.icon = icon;
    }

    public String title() {
        return title;
    }

    public Icon icon() {
        return icon;
    }

    /** Its screens, in the order of their tabs. */
    public List<ScreenId> screens() {
        return Stream.of(ScreenId.values())
                .filter(screen -> screen.section() == this)
                .toList();
    }
}
