/** Runs the lanes of a plan side by side, and reports their progress and result. */
@NullMarked
package dev.catbell.builder.run;

import org.jspecify.annotations.NullMarked;
