/** The tools' lines, with their colours and errors. */
@NullMarked
package dev.catbell.builder.output;

import org.jspecify.annotations.NullMarked;
