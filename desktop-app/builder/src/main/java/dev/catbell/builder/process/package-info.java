/** Starts, reads and ends processes. Internal to the builder. */
@NullMarked
package dev.catbell.builder.process;

import org.jspecify.annotations.NullMarked;
