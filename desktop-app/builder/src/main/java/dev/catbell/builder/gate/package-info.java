/** Runs inside the project's Ant, Maven or Gradle, on their Java, and holds the steps that need a front end. */
@NullMarked
package dev.catbell.builder.gate;

import org.jspecify.annotations.NullMarked;
