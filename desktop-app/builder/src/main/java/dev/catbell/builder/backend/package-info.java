/** What the files of Ant, Maven and Gradle show about the front ends that they build or pack. */
@NullMarked
package dev.catbell.builder.backend;

import org.jspecify.annotations.NullMarked;
