/**
 * Runs inside the project's Ant, Maven or Gradle, on their Java, and holds the steps that need a front end.
 *
 * <p>It is compiled for Java 8, whose compiler warns of {@code NullMarked}. NullAway checks it all the same.
 */
package dev.catbell.builder.gate;
