/** Holds the instructions for a lane, which discovery writes and a run follows. */
@NullMarked
package dev.catbell.builder.recipe;

import org.jspecify.annotations.NullMarked;
