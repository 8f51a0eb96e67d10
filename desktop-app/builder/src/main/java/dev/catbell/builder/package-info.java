/** Offers the parallel build to the command line and the window, through {@link dev.catbell.builder.Builder}. */
@NullMarked
package dev.catbell.builder;

import org.jspecify.annotations.NullMarked;
