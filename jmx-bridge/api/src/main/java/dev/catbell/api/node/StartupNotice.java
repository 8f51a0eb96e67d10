package dev.catbell.api.node;

/**
 * What the desktop is told when start-up ends.
 *
 * @param leftToWatchers true once a call of {@link NodeMXBean#watch} has taken it over: the node will not show it
 */
public record StartupNotice(String title, String message, boolean failure, boolean leftToWatchers) {}
