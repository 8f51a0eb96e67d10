/** Starts the tools, reads their output, and ends them with all their descendants. */
@NullMarked
package dev.catbell.builder.process;

import org.jspecify.annotations.NullMarked;
