/** Finds the lanes of a project, from its folders and its {@code catbell.json}, and turns them into a plan. */
@NullMarked
package dev.catbell.builder.discovery;

import org.jspecify.annotations.NullMarked;
