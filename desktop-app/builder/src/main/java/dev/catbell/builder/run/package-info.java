/** A running build, its progress and its result. */
@NullMarked
package dev.catbell.builder.run;

import org.jspecify.annotations.NullMarked;
