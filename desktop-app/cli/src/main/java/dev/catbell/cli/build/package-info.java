/** Runs the parallel build in a terminal. */
@NullMarked
package dev.catbell.cli.build;

import org.jspecify.annotations.NullMarked;
