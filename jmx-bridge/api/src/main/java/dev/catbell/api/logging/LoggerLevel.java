package dev.catbell.api.logging;

import org.jspecify.annotations.Nullable;

/**
 * One logger in one logging back end. Levels have Log4j's names, whatever the back end.
 *
 * @param name {@code root} for the root logger
 * @param scope {@code Tomcat}, {@code platform}, or a webapp's context path
 * @param backend {@code Log4j 2}, {@code Log4j 1}, {@code Logback} or {@code JUL}
 * @param configured null where the level is inherited
 */
public record LoggerLevel(
        String name, String scope, String backend, @Nullable String configured, String effective) {}
