/** Describes what the user asked to build, and the lanes that were found for it. */
@NullMarked
package dev.catbell.builder.plan;

import org.jspecify.annotations.NullMarked;
