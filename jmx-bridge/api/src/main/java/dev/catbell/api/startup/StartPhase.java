package dev.catbell.api.startup;

/**
 * One bar of a start's timeline.
 *
 * @param name {@code JVM}, {@code Tomcat}, a webapp's path, or {@code Connectors}; for Spring Boot also {@code Environment},
 *     {@code Context}, {@code Beans}, {@code Listeners} and {@code Runners}
 * @param beginMillis from the beginning of the start
 */
public record StartPhase(String name, long beginMillis, long millis) {}
