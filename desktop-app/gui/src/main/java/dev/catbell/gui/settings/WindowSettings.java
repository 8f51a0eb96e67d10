package dev.catbell.gui.settings;

import static java.util.Objects.requireNonNullElse;

/**
 * What the window remembers between runs. What a file leaves out gets its default.
 *
 * @param screen the name of the screen that was open
 * @param project the folder that was last built; or empty
 */
public record WindowSettings(
        boolean dark,
        Placement placement,
        double sidebarWidth,
        String screen,
        String environment,
        String project,
        UserPreferences preferences) {
    private static final double USUAL_SIDEBAR = 220;

    /** Those of a first start. */
    public static final WindowSettings FIRST =
            new WindowSettings(false, Placement.FIRST, 0, "", "", "", UserPreferences.FIRST);

    /** Where the window was while it was not maximized. A width of 0 means that it has not been placed yet. */
    public record Placement(double x, double y, double width, double height, boolean maximized) {
        static final Placement FIRST = new Placement(0, 0, 0, 0, false);
    }

    public WindowSettings {
        placement = requireNonNullElse(placement, Placement.FIRST);
        sidebarWidth = sidebarWidth > 0 ? sidebarWidth : USUAL_SIDEBAR;
        screen = requireNonNullElse(screen, "");
        environment = requireNonNullElse(environment, "");
        project = requireNonNullElse(project, "");
        preferences = requireNonNullElse(preferences, UserPreferences.FIRST);
    }

    public WindowSettings withDark(boolean value) {
        return new WindowSettings(value, placement, sidebarWidth, screen, environment, project, preferences);
    }

    public WindowSettings withPlacement(Placement value) {
        return new WindowSettings(dark, value, sidebarWidth, screen, environment, project, preferences);
    }

    public WindowSettings withSidebarWidth(double value) {
        return new WindowSettings(dark, placement, value, screen, environment, project, preferences);
    }

    public WindowSettings withScreen(String value) {
        return new WindowSettings(dark, placement, sidebarWidth, value, environment, project, preferences);
    }

    public WindowSettings withEnvironment(String value) {
        return new WindowSettings(dark, placement, sidebarWidth, screen, value, project, preferences);
    }

    public WindowSettings withProject(String value) {
        return new WindowSettings(dark, placement, sidebarWidth, screen, environment, value, preferences);
    }

    WindowSettings withPreferences(UserPreferences value) {
        return new WindowSettings(dark, placement, sidebarWidth, screen, environment, project, value);
    }
}
