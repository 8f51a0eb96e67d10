package dev.catbell.api.startup;

/**
 * One box of a flame graph.
 *
 * @param depth 0 for a root, which is a webapp's path or {@code Tomcat}
 * @param millis its time together with that of all it called
 * @param own whether it is the application's code
 */
public record FlameFrame(int depth, String name, long millis, boolean own) {}
