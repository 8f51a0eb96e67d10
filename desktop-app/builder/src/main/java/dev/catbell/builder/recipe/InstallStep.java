package dev.catbell.builder.recipe;

/**
 * How a front end's dependencies are fetched.
 *
 * @param identity stands for the command in fingerprints, so that nothing looks changed when the first
 *     {@code npm install} has written a lock file and {@code npm ci} takes over
 */
public record InstallStep(ProcessCommand command, String identity) {}
