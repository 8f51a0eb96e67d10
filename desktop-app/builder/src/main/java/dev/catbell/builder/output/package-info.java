/** Holds the lines that the tools print, with their colours and the errors found in them. */
@NullMarked
package dev.catbell.builder.output;

import org.jspecify.annotations.NullMarked;
